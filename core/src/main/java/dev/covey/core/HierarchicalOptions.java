package dev.covey.core;

import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to grow a tree and where to cut it. With neither {@link #k} nor {@link #height}, it is cut at
 * the largest gap between heights.
 */
public final class HierarchicalOptions extends SampledOptions<HierarchicalOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Linkage> LINKAGE =
      new Declaration<>(
              "linkage",
              ValueForm.choice(EnumSet.allOf(Linkage.class)),
              "How clusters are compared: %s.")
          .usually(Linkage.WARD);
  private static final Declaration<Double> HEIGHT =
      new Declaration<>(
          "height", ValueForm.notNegative(), "Where to cut the tree, in the place of k.");
  private static final Declarations<HierarchicalOptions> TABLE =
      Declarations.of(
          HierarchicalOptions::new,
          SHARED,
          count(),
          LINKAGE,
          HEIGHT,
          sampleOrAll(
                  2 * USUAL_SAMPLE
                      + ", or half that for minimax and diana. With all, single linkage runs on the cluster")
              .following(earlier -> usualSample(earlier.get("linkage"))));

  private HierarchicalOptions(Map<String, Object> values) {
    super(values);
    Linkage linkage = find(LINKAGE);
    boolean usesMeans =
        linkage == Linkage.WARD || linkage == Linkage.CENTROID || linkage == Linkage.MEDIAN;
    if (usesMeans && (metric() != Metric.EUCLIDEAN || dissimilarity() != null)) {
      throw new InvalidInputException(
          "--linkage %s cannot use %s: it compares the means of clusters, which stand for their rows only under Euclidean distance."
                  .formatted(
                      linkage,
                      dissimilarity() == null
                          ? "--metric " + metric()
                          : "a dissimilarity of your own")
              + " Use --linkage average, complete or minimax, or --metric euclidean.");
    }
    if (k() != null && height() != null) {
      throw new InvalidInputException("--k and --height both say where to cut. Give only one.");
    }
  }

  /** Ward linkage, with the other defaults of {@link #of}. */
  public static HierarchicalOptions defaults() {
    return of(Linkage.WARD);
  }

  /** The defaults, with a sample of 20,000 rows, or 10,000 for minimax and DIANA. */
  public static HierarchicalOptions of(Linkage linkage) {
    return TABLE.read(Map.of("linkage", linkage));
  }

  private static int usualSample(@Nullable Object linkage) {
    return linkage == Linkage.MINIMAX || linkage == Linkage.DIANA ? USUAL_SAMPLE : 2 * USUAL_SAMPLE;
  }

  public Linkage linkage() {
    return get(LINKAGE);
  }

  /** The number of clusters to cut the tree into, or the candidates for it, if given. */
  public @Nullable ClusterCount k() {
    return find(K);
  }

  public HierarchicalOptions withK(ClusterCount value) {
    return with(K, value);
  }

  public HierarchicalOptions withK(int value) {
    return withK(ClusterCount.of(value));
  }

  /** The height to cut the tree at, if given. */
  public @Nullable Double height() {
    return find(HEIGHT);
  }

  public HierarchicalOptions withHeight(double value) {
    return with(HEIGHT, value);
  }

  /** Whether the tree is grown on every row. */
  public boolean allRows() {
    return ALL.equals(get(SAMPLE_OR_ALL));
  }

  /**
   * Grows the tree on every row. Single linkage does so on the cluster, for any metric but Gower's
   * or a precomputed one, and of more than 20,000 rows it keeps the top merges. Otherwise the
   * driver must hold the rows.
   */
  public HierarchicalOptions withAllRows() {
    return with(SAMPLE_OR_ALL, ALL);
  }

  @Override
  Declarations<HierarchicalOptions> declarations() {
    return TABLE;
  }
}
