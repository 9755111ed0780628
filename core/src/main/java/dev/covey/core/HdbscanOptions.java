package dev.covey.core;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How to run HDBSCAN. Start from {@link #defaults}, and change what you need. Immutable. */
public final class HdbscanOptions extends Options<HdbscanOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Integer> MIN_CLUSTER_SIZE =
      new Declaration<>(
              "min-cluster-size",
              ValueForm.atLeast(2),
              "The fewest rows of a cluster. By default the size at which clusters stand out most.")
          .automatic();
  private static final Declaration<Integer> MIN_POINTS =
      new Declaration<>(
              "min-points",
              ValueForm.atLeast(1),
              "The neighbours, itself included, by which the density at a row is judged. More make more noise. By default 3, or 5 with k.")
          .automatic();
  private static final Declaration<ClusterSelection> SELECTION =
      new Declaration<>(
              "selection",
              ValueForm.choice(EnumSet.allOf(ClusterSelection.class)),
              "The most stable clusters, or the smallest: %s.")
          .usually(ClusterSelection.EOM);
  private static final Declaration<Double> EPS =
      new Declaration<>(
              "eps",
              ValueForm.notNegative(),
              "Clusters do not split below this distance, after scaling; metres for haversine.")
          .usually(0.0);
  private static final Declaration<Criterion> CRITERION =
      new Declaration<>(
          "choose-by",
          ValueForm.choice(EnumSet.allOf(Criterion.class)),
          "How to choose among candidates: %s. By default dbcv, which suits any shape.");
  private static final Declaration<Metric> METRIC = spatialMetric();
  private static final Declarations<HdbscanOptions> TABLE =
      Declarations.of(
          HdbscanOptions::new,
          List.of(SEED),
          MIN_CLUSTER_SIZE,
          MIN_POINTS,
          SELECTION,
          EPS,
          count(),
          CRITERION,
          METRIC);

  private HdbscanOptions(Map<String, Object> values) {
    super(values);
    if (k() != null && (eps() > 0 || selection() != ClusterSelection.EOM)) {
      throw new InvalidInputException(
          "--k and %s both say which clusters to take. Give only one."
              .formatted(eps() > 0 ? "--eps" : "--selection"));
    }
  }

  /** Euclidean distances, with the least cluster size chosen from the data. */
  public static HdbscanOptions defaults() {
    return TABLE.read(Map.of());
  }

  /** The least weight of a cluster. By default it is 0, and is chosen from the data. */
  public int minClusterSize() {
    return Objects.requireNonNullElse(find(MIN_CLUSTER_SIZE), 0);
  }

  public HdbscanOptions withMinClusterSize(int value) {
    return with(MIN_CLUSTER_SIZE, value);
  }

  /**
   * The weight within a row's core distance, itself included. By default it is 0, which stands for
   * 3, or for 5 with k.
   */
  public int minPoints() {
    return Objects.requireNonNullElse(find(MIN_POINTS), 0);
  }

  public HdbscanOptions withMinPoints(int value) {
    return with(MIN_POINTS, value);
  }

  /** Excess of mass by default. */
  public ClusterSelection selection() {
    return get(SELECTION);
  }

  public HdbscanOptions withSelection(ClusterSelection value) {
    return with(SELECTION, value);
  }

  /** The distance below which clusters do not split; 0 by default. */
  public double eps() {
    return get(EPS);
  }

  public HdbscanOptions withEps(double value) {
    return with(EPS, value);
  }

  /** If given, the tree is cut into exactly so many clusters, and no row is noise. */
  public @Nullable ClusterCount k() {
    return find(K);
  }

  public HdbscanOptions withK(ClusterCount value) {
    return with(K, value);
  }

  public HdbscanOptions withK(int value) {
    return withK(ClusterCount.of(value));
  }

  /** Any but Gower's or a precomputed one; Euclidean by default. */
  public Metric metric() {
    return get(METRIC);
  }

  public HdbscanOptions withMetric(Metric value) {
    return with(METRIC, value);
  }

  /**
   * Picks the rows that measures are taken on, and the noise that clusters are compared with; 1 by
   * default.
   */
  public long seed() {
    return get(SEED);
  }

  public HdbscanOptions withSeed(long value) {
    return with(SEED, value);
  }

  @Override
  Declarations<HdbscanOptions> declarations() {
    return TABLE;
  }
}
