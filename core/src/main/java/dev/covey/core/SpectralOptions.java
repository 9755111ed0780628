package dev.covey.core;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How to run spectral clustering. Start from {@link #of} and change what you need.
 *
 * @param sigma the width in the affinity exp(-d^2 / 2 sigma^2), or null to search for it
 * @param dissimilarity a measure of your own, in the place of {@code metric}
 * @param sample the most rows in the graph; any others join the cluster of the nearest of them
 */
public record SpectralOptions(
    ClusterCount k,
    @Nullable Double sigma,
    Metric metric,
    @Nullable Dissimilarity dissimilarity,
    int sample,
    long seed)
    implements Serializable {
  /** Keeping k eigenvectors apart costs k squared for each row, at every step. */
  private static final int MOST_CLUSTERS = 250;

  public SpectralOptions {
    SampleSizes.check(sample, k);
    SampleSizes.check(metric, dissimilarity);
    if (k.largest() > MOST_CLUSTERS) {
      throw new InvalidInputException(
          "Spectral clustering finds at most %s clusters, and --k asks for %s. Lower --k, or run hierarchical or kmeans."
              .formatted(MOST_CLUSTERS, k.largest()));
    }
    if (sigma != null && !(sigma > 0 && Double.isFinite(sigma))) {
      throw new InvalidInputException("--sigma must be above 0, or auto, not " + sigma + ".");
    }
  }

  /** The defaults: the width is searched for, Euclidean, a sample of 10,000 rows, seed 1. */
  public static SpectralOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static SpectralOptions of(ClusterCount k) {
    return new SpectralOptions(k, null, Metric.EUCLIDEAN, null, Math.max(10_000, k.largest()), 1);
  }

  public SpectralOptions withSigma(double value) {
    return new SpectralOptions(k, value, metric, dissimilarity, sample, seed);
  }

  public SpectralOptions withMetric(Metric value) {
    return new SpectralOptions(k, sigma, value, dissimilarity, sample, seed);
  }

  public SpectralOptions withDissimilarity(Dissimilarity value) {
    return new SpectralOptions(k, sigma, metric, value, sample, seed);
  }

  public SpectralOptions withSample(int value) {
    return new SpectralOptions(k, sigma, metric, dissimilarity, value, seed);
  }

  public SpectralOptions withSeed(long value) {
    return new SpectralOptions(k, sigma, metric, dissimilarity, sample, value);
  }
}
