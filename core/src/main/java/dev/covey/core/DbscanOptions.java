package dev.covey.core;

import java.util.Arrays;
import java.util.List;

/**
 * The settings of DBSCAN.
 *
 * @param eps how far a row reaches, in the metric's units. Empty: take the knee of the k-distance
 *     curve. Several values: try each, and keep the one nearest the knee that finds a cluster.
 * @param minPoints the weight that a core row has within reach, itself included; 0 stands for twice
 *     the number of features, and at least 4
 * @param seed picks the rows that the k-distance curve is measured on, and so matters only when eps
 *     is not a single value
 */
public record DbscanOptions(List<Double> eps, int minPoints, Metric metric, long seed) {
  /** Outside these, squared distances near eps would underflow or overflow. */
  private static final double SMALLEST_EPS = 1e-150;

  private static final double LARGEST_EPS = 1e150;
  private static final int MOST_CANDIDATES = 100;

  /** Checks the settings, and sorts the values of eps. */
  public DbscanOptions {
    eps = eps.stream().distinct().sorted().toList();
    for (double value : eps) {
      if (!(value >= SMALLEST_EPS && value <= LARGEST_EPS)) {
        throw new InvalidInputException(
            "--eps is " + value + ": give a positive distance from 1e-150 to 1e150, or auto.");
      }
    }
    if (eps.size() > MOST_CANDIDATES) {
      throw new InvalidInputException(
          "--eps lists " + eps.size() + " values: give at most " + MOST_CANDIDATES + ".");
    }
    if (minPoints < 0) {
      throw tooFewPoints(minPoints);
    }
    if (metric == Metric.GOWER || metric == Metric.PRECOMPUTED) {
      throw new InvalidInputException(
          "dbscan cannot use --metric "
              + metric
              + ": choose euclidean, sqeuclidean, manhattan, chebyshev, cosine, correlation or"
              + " haversine, or run hierarchical or kmedoids.");
    }
  }

  /** Euclidean distances, with eps and the least number of points chosen from the data. */
  public static DbscanOptions defaults() {
    return new DbscanOptions(List.of(), 0, Metric.EUCLIDEAN, 1);
  }

  public static DbscanOptions of(double eps, int minPoints) {
    return defaults().withEps(eps).withMinPoints(minPoints);
  }

  /** One value, several to compare, or none for the knee. */
  public DbscanOptions withEps(double... values) {
    return new DbscanOptions(Arrays.stream(values).boxed().toList(), minPoints, metric, seed);
  }

  public DbscanOptions withMinPoints(int value) {
    if (value < 1) {
      throw tooFewPoints(value);
    }
    return new DbscanOptions(eps, value, metric, seed);
  }

  public DbscanOptions withMetric(Metric value) {
    return new DbscanOptions(eps, minPoints, value, seed);
  }

  public DbscanOptions withSeed(long value) {
    return new DbscanOptions(eps, minPoints, metric, value);
  }

  private static InvalidInputException tooFewPoints(int value) {
    return new InvalidInputException("--min-points is " + value + ": give 1 or more.");
  }
}
