package dev.covey.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to run spectral clustering. Start from {@link #of} and change what you need. */
public final class SpectralOptions extends SampledOptions<SpectralOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<Double> SIGMA = new Key<>("sigma", null);

  /** Keeping k eigenvectors apart costs k squared for each row, at every step. */
  private static final int MOST_CLUSTERS = 250;

  private SpectralOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a sample of 10,000 rows. */
  public static SpectralOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static SpectralOptions of(ClusterCount k) {
    if (k.largest() > MOST_CLUSTERS) {
      throw new InvalidInputException(
          "Spectral clustering finds at most %s clusters, and --k asks for %s. Lower --k, or run hierarchical or kmeans."
              .formatted(MOST_CLUSTERS, k.largest()));
    }
    return new SpectralOptions(Map.of()).with(K, k);
  }

  /** The number of clusters, or the candidates for it. */
  public ClusterCount k() {
    return get(K);
  }

  /** The width in the affinity exp(-d^2 / 2 sigma^2). By default it is null, and searched for. */
  public @Nullable Double sigma() {
    return find(SIGMA);
  }

  public SpectralOptions withSigma(double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException("--sigma must be above 0, or auto, not " + value + ".");
    }
    return with(SIGMA, value);
  }

  @Override
  SpectralOptions from(Map<String, Object> changed) {
    return new SpectralOptions(changed);
  }
}
