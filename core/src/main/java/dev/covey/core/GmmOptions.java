package dev.covey.core;

import java.io.Serializable;
import java.util.List;

/**
 * How to fit a Gaussian mixture. Start from {@link #of} and change what you need.
 *
 * @param k a sweep is chosen by BIC unless it names another criterion
 * @param regularization what is added to the diagonal of every covariance, relative to each
 *     feature's variance over all the rows
 * @param init {@link Init#RANDOM} starts from random rows, the others from k-means seeded that way
 * @param start starting means in the input's units, whose order the components keep; or empty
 * @param restarts independent starts, of which the most likely is kept
 * @param tolerance the gain in mean log-likelihood at which a run stops
 */
public record GmmOptions(
    ClusterCount k,
    Covariance covariance,
    double regularization,
    Init init,
    List<List<Double>> start,
    int restarts,
    int maxIterations,
    double tolerance,
    long seed)
    implements Serializable {
  public GmmOptions {
    if (!(regularization >= 0 && Double.isFinite(regularization))) {
      throw new InvalidInputException(
          "--reg must be a number of 0 or more, not " + regularization + ".");
    }
    // The options that k-means has too follow its rules.
    start =
        new KMeansOptions(
                k, Metric.EUCLIDEAN, init, start, restarts, maxIterations, tolerance, seed)
            .start();
  }

  /** The defaults: full covariances, regularization and tolerance 1e-6, 300 iterations, seed 1. */
  public static GmmOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static GmmOptions of(ClusterCount k) {
    return new GmmOptions(
        k, Covariance.FULL, 1e-6, Init.KMEANS_PARALLEL, List.of(), 1, 300, 1e-6, 1);
  }

  public GmmOptions withCovariance(Covariance value) {
    return new GmmOptions(
        k, value, regularization, init, start, restarts, maxIterations, tolerance, seed);
  }

  public GmmOptions withRegularization(double value) {
    return new GmmOptions(
        k, covariance, value, init, start, restarts, maxIterations, tolerance, seed);
  }

  public GmmOptions withInit(Init value) {
    return new GmmOptions(
        k, covariance, regularization, value, start, restarts, maxIterations, tolerance, seed);
  }

  public GmmOptions withStart(double[][] value) {
    return new GmmOptions(
        k,
        covariance,
        regularization,
        init,
        KMeansOptions.of(k).withStart(value).start(),
        restarts,
        maxIterations,
        tolerance,
        seed);
  }

  public GmmOptions withRestarts(int value) {
    return new GmmOptions(
        k, covariance, regularization, init, start, value, maxIterations, tolerance, seed);
  }

  public GmmOptions withMaxIterations(int value) {
    return new GmmOptions(
        k, covariance, regularization, init, start, restarts, value, tolerance, seed);
  }

  public GmmOptions withTolerance(double value) {
    return new GmmOptions(
        k, covariance, regularization, init, start, restarts, maxIterations, value, seed);
  }

  public GmmOptions withSeed(long value) {
    return new GmmOptions(
        k, covariance, regularization, init, start, restarts, maxIterations, tolerance, value);
  }
}
