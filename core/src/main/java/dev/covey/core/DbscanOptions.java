package dev.covey.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * How to run DBSCAN. Start from {@link #defaults} or {@link #of}, and change what you need.
 * Immutable.
 */
public final class DbscanOptions extends Options<DbscanOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<List<Double>> EPS = new Key<>("eps", List.of());
  private static final Key<Integer> MIN_POINTS = new Key<>("minPoints", 0);

  /** Beyond this, squared distances near eps would overflow. */
  private static final double LARGEST_EPS = 1e150;

  private static final int MOST_CANDIDATES = 100;

  private DbscanOptions(Map<String, Object> values) {
    super(values);
  }

  /** Euclidean distances, with eps and the least number of points chosen from the data. */
  public static DbscanOptions defaults() {
    return new DbscanOptions(Map.of());
  }

  public static DbscanOptions of(double eps, int minPoints) {
    return defaults().withEps(eps).withMinPoints(minPoints);
  }

  /** How far a row reaches, in the metric's units: the values to try, distinct and ascending. */
  public List<Double> eps() {
    return get(EPS);
  }

  /**
   * With no value, the default, eps is the knee of the k-distance curve. Of several, each is tried,
   * and the one nearest the knee that finds a cluster is kept.
   */
  public DbscanOptions withEps(double... values) {
    List<Double> eps = Arrays.stream(values).distinct().sorted().boxed().toList();
    for (double value : eps) {
      if (!(value > 0 && value <= LARGEST_EPS)) {
        throw new InvalidInputException(
            "--eps is " + value + ": give a positive distance up to 1e150, or auto.");
      }
    }
    if (eps.size() > MOST_CANDIDATES) {
      throw new InvalidInputException(
          "--eps lists " + eps.size() + " values: give at most " + MOST_CANDIDATES + ".");
    }
    return with(EPS, eps);
  }

  /**
   * The weight that a core row has within reach, itself included. By default it is 0, which stands
   * for twice the number of features, and at least 4.
   */
  public int minPoints() {
    return get(MIN_POINTS);
  }

  public DbscanOptions withMinPoints(int value) {
    if (value < 1) {
      throw new InvalidInputException("--min-points is " + value + ": give 1 or more.");
    }
    return with(MIN_POINTS, value);
  }

  /** Any but Gower's or a precomputed one; Euclidean by default. */
  public Metric metric() {
    return get(METRIC);
  }

  public DbscanOptions withMetric(Metric value) {
    if (value == Metric.GOWER || value == Metric.PRECOMPUTED) {
      throw new InvalidInputException(
          "dbscan cannot use --metric "
              + value
              + ": choose euclidean, sqeuclidean, manhattan, chebyshev, cosine, correlation or"
              + " haversine, or run hierarchical or kmedoids.");
    }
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
  DbscanOptions from(Map<String, Object> changed) {
    return new DbscanOptions(changed);
  }
}
