package dev.covey.core;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How to run k-medoids. Start from {@link #of} and change what you need.
 *
 * @param dissimilarity a measure of your own, in the place of {@code metric}
 * @param sample the most rows that are solved together
 * @param restarts independent starts, each on a sample of its own if the rows do not fit in one
 */
public record KMedoidsOptions(
    ClusterCount k,
    Metric metric,
    @Nullable Dissimilarity dissimilarity,
    int sample,
    int restarts,
    long seed)
    implements Serializable {
  private static final int MOST_RESTARTS = 1000;

  public KMedoidsOptions {
    SampleSizes.check(sample, k);
    SampleSizes.check(metric, dissimilarity);
    if (restarts < 1 || restarts > MOST_RESTARTS) {
      throw new InvalidInputException(
          "--restarts must be from 1 to " + MOST_RESTARTS + ", not " + restarts + ".");
    }
  }

  /** The defaults: Euclidean, a sample of 10,000 rows, 4 starts, seed 1. */
  public static KMedoidsOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static KMedoidsOptions of(ClusterCount k) {
    return new KMedoidsOptions(k, Metric.EUCLIDEAN, null, Math.max(10_000, k.largest()), 4, 1);
  }

  public KMedoidsOptions withMetric(Metric value) {
    return new KMedoidsOptions(k, value, dissimilarity, sample, restarts, seed);
  }

  public KMedoidsOptions withDissimilarity(Dissimilarity value) {
    return new KMedoidsOptions(k, metric, value, sample, restarts, seed);
  }

  public KMedoidsOptions withSample(int value) {
    return new KMedoidsOptions(k, metric, dissimilarity, value, restarts, seed);
  }

  public KMedoidsOptions withRestarts(int value) {
    return new KMedoidsOptions(k, metric, dissimilarity, sample, value, seed);
  }

  public KMedoidsOptions withSeed(long value) {
    return new KMedoidsOptions(k, metric, dissimilarity, sample, restarts, value);
  }
}
