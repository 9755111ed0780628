package dev.covey.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to run DBSCAN. Start from {@link #defaults} or {@link #of}, and change what you need.
 * Immutable.
 */
public final class DbscanOptions extends Options<DbscanOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<List<Double>> EPS =
      new Declaration<>(
              "eps",
              new ValueForm<>(
                  Double.class,
                  "X|LIST",
                  "a positive distance up to 1e150, a list of at most 100 such as 0.5,1,2",
                  DbscanOptions::distances),
              "How far a row reaches, after scaling; metres for haversine. By default the one that shows most rows in stable clusters. Of a list such as 1,2,4, the value nearest the knee of the k-distance curve is kept.")
          .automatic();
  private static final Declaration<Integer> MIN_POINTS =
      new Declaration<>(
              "min-points",
              ValueForm.atLeast(1),
              "The rows within eps, itself included, that make a row core. By default twice the features, and at least 4.")
          .automatic();
  private static final Declaration<Metric> METRIC = spatialMetric();
  private static final Declarations<DbscanOptions> TABLE =
      Declarations.of(DbscanOptions::new, List.of(SEED), EPS, MIN_POINTS, METRIC);

  /** Beyond this, squared distances near eps would overflow. */
  private static final double LARGEST_EPS = 1e150;

  private static final int MOST_CANDIDATES = 100;

  private DbscanOptions(Map<String, Object> values) {
    super(values);
  }

  /** Euclidean distances, with eps and the least number of points chosen from the data. */
  public static DbscanOptions defaults() {
    return TABLE.read(Map.of());
  }

  public static DbscanOptions of(double eps, int minPoints) {
    return defaults().withEps(eps).withMinPoints(minPoints);
  }

  /** How far a row reaches, in the metric's units: the values to try, distinct and ascending. */
  public List<Double> eps() {
    return Objects.requireNonNullElse(find(EPS), List.of());
  }

  /**
   * With no value, the default, eps is the one that shows most rows in stable clusters. Of several,
   * each is tried, and the one nearest the knee of the k-distance curve that finds a cluster is
   * kept.
   */
  public DbscanOptions withEps(double... values) {
    return withOrWithout(EPS, values.length == 0 ? null : Arrays.stream(values).boxed().toList());
  }

  private static @Nullable List<Double> distances(Object given) {
    // BigDecimal takes plain numbers only, where parseDouble would read "5d" as 5.
    List<Double> eps =
        ValueForm.items(given)
            .map(item -> new BigDecimal(item.toString().strip()).doubleValue())
            .distinct()
            .sorted()
            .toList();
    return eps.size() <= MOST_CANDIDATES
            && eps.stream().allMatch(value -> value > 0 && value <= LARGEST_EPS)
        ? eps
        : null;
  }

  /**
   * The weight that a core row has within reach, itself included. By default it is 0, which stands
   * for twice the number of features, and at least 4.
   */
  public int minPoints() {
    return Objects.requireNonNullElse(find(MIN_POINTS), 0);
  }

  public DbscanOptions withMinPoints(int value) {

    return with(MIN_POINTS, value);
  }

  /** Any but Gower's or a precomputed one; Euclidean by default. */
  public Metric metric() {
    return get(METRIC);
  }

  public DbscanOptions withMetric(Metric value) {

    return with(METRIC, value);
  }

  /** Picks the rows that the k-distance curve is measured on; 1 by default. */
  public long seed() {
    return get(SEED);
  }

  public DbscanOptions withSeed(long value) {
    return with(SEED, value);
  }

  @Override
  Declarations<DbscanOptions> declarations() {
    return TABLE;
  }
}
