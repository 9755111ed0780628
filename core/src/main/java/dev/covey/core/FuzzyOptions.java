package dev.covey.core;

import java.io.Serializable;
import java.util.List;

/**
 * How to run fuzzy c-means. Start from {@link #of} and change what you need.
 *
 * @param fuzziness above 1: near 1 the clusters are those of k-means, and as it grows each row is
 *     shared more evenly
 * @param init {@link Init#RANDOM} starts from random rows, the others from k-means seeded that way
 * @param start starting centres in the input's units, whose order the clusters keep; or empty
 * @param restarts independent starts, of which the one with the lowest objective is kept
 * @param tolerance the summed squared movement of the centres at which a run stops, relative to the
 *     mean variance of the features
 */
public record FuzzyOptions(
    ClusterCount k,
    double fuzziness,
    Init init,
    List<List<Double>> start,
    int restarts,
    int maxIterations,
    double tolerance,
    long seed)
    implements Serializable {
  public FuzzyOptions {
    if (!(fuzziness > 1 && Double.isFinite(fuzziness))) {
      throw new InvalidInputException(
          "--fuzziness must be a number above 1, not "
              + fuzziness
              + ". The usual value is 2; for crisp clusters run kmeans.");
    }
    // The options that k-means has too follow its rules.
    start =
        new KMeansOptions(
                k, Metric.EUCLIDEAN, init, start, restarts, maxIterations, tolerance, seed)
            .start();
  }

  /** The defaults: fuzziness 2, a k-means start, 300 iterations, tolerance 1e-8, seed 1. */
  public static FuzzyOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static FuzzyOptions of(ClusterCount k) {
    return new FuzzyOptions(k, 2, Init.KMEANS_PARALLEL, List.of(), 1, 300, 1e-8, 1);
  }

  public FuzzyOptions withFuzziness(double value) {
    return new FuzzyOptions(k, value, init, start, restarts, maxIterations, tolerance, seed);
  }

  public FuzzyOptions withInit(Init value) {
    return new FuzzyOptions(k, fuzziness, value, start, restarts, maxIterations, tolerance, seed);
  }

  public FuzzyOptions withStart(double[][] value) {
    return new FuzzyOptions(
        k,
        fuzziness,
        init,
        KMeansOptions.of(k).withStart(value).start(),
        restarts,
        maxIterations,
        tolerance,
        seed);
  }

  public FuzzyOptions withRestarts(int value) {
    return new FuzzyOptions(k, fuzziness, init, start, value, maxIterations, tolerance, seed);
  }

  public FuzzyOptions withMaxIterations(int value) {
    return new FuzzyOptions(k, fuzziness, init, start, restarts, value, tolerance, seed);
  }

  public FuzzyOptions withTolerance(double value) {
    return new FuzzyOptions(k, fuzziness, init, start, restarts, maxIterations, value, seed);
  }

  public FuzzyOptions withSeed(long value) {
    return new FuzzyOptions(k, fuzziness, init, start, restarts, maxIterations, tolerance, value);
  }
}
