package dev.covey.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How to run k-means. Start from {@link #of} and change what you need.
 *
 * @param metric {@link Metric#EUCLIDEAN} or {@link Metric#COSINE}
 * @param start starting centres in the input's units, or empty to choose them by {@code init}.
 *     Clusters keep the order of these centres.
 * @param restarts independent starts, of which the one with the lowest cost is kept
 * @param tolerance the summed squared movement of the centres at which a run stops, relative to the
 *     mean variance of the features; at 0 it stops only when no label changes
 */
public record KMeansOptions(
    ClusterCount k,
    Metric metric,
    Init init,
    List<List<Double>> start,
    int restarts,
    int maxIterations,
    double tolerance,
    long seed)
    implements Serializable {
  private static final int MOST_RESTARTS = 1000;

  public KMeansOptions {
    start = start.stream().map(List::copyOf).toList();
    if (metric != Metric.EUCLIDEAN && metric != Metric.COSINE) {
      throw new InvalidInputException(
          "k-means cannot use --metric "
              + metric
              + ", because a mean does not minimise it. Use euclidean or cosine, or run kmedoids, which takes any metric.");
    }
    if (restarts < 1 || restarts > MOST_RESTARTS) {
      throw new InvalidInputException(
          "--restarts must be from 1 to " + MOST_RESTARTS + ", not " + restarts + ".");
    }
    if (maxIterations < 1) {
      throw new InvalidInputException("--max-iter must be at least 1, not " + maxIterations + ".");
    }
    if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new InvalidInputException(
          "--tol must be a number of 0 or more, not " + tolerance + ".");
    }
    if (!start.isEmpty() && (k.isSweep() || k.largest() != start.size())) {
      throw new InvalidInputException(
          "--k is "
              + k
              + " but --init gives "
              + start.size()
              + " centres. Make them agree, or leave out --k.");
    }
  }

  /** The defaults: Euclidean, k-means||, one start, 300 iterations, tolerance 1e-4, seed 1. */
  public static KMeansOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMeansOptions of(ClusterCount k) {
    return new KMeansOptions(k, Metric.EUCLIDEAN, Init.KMEANS_PARALLEL, List.of(), 1, 300, 1e-4, 1);
  }

  public KMeansOptions withMetric(Metric value) {
    return new KMeansOptions(k, value, init, start, restarts, maxIterations, tolerance, seed);
  }

  public KMeansOptions withInit(Init value) {
    return new KMeansOptions(k, metric, value, start, restarts, maxIterations, tolerance, seed);
  }

  public KMeansOptions withStart(double[][] centers) {
    List<List<Double>> value =
        Arrays.stream(centers).map(center -> Arrays.stream(center).boxed().toList()).toList();
    return new KMeansOptions(k, metric, init, value, restarts, maxIterations, tolerance, seed);
  }

  public KMeansOptions withRestarts(int value) {
    return new KMeansOptions(k, metric, init, start, value, maxIterations, tolerance, seed);
  }

  public KMeansOptions withMaxIterations(int value) {
    return new KMeansOptions(k, metric, init, start, restarts, value, tolerance, seed);
  }

  public KMeansOptions withTolerance(double value) {
    return new KMeansOptions(k, metric, init, start, restarts, maxIterations, value, seed);
  }

  public KMeansOptions withSeed(long value) {
    return new KMeansOptions(k, metric, init, start, restarts, maxIterations, tolerance, value);
  }
}
