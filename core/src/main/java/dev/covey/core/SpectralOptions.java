package dev.covey.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to run spectral clustering. Start from {@link #of} and change what you need. */
public final class SpectralOptions extends SampledOptions<SpectralOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Double> SIGMA =
      new Declaration<>(
              "sigma",
              ValueForm.number("above 0", value -> value > 0),
              "The width of the Gaussian affinity, after scaling. By default it is searched for.")
          .automatic();
  private static final Declarations<SpectralOptions> TABLE =
      Declarations.of(
          SpectralOptions::new,
          SHARED,
          K,
          SIGMA,
          sample("" + USUAL_SAMPLE).following(earlier -> USUAL_SAMPLE));

  /** Keeping k eigenvectors apart costs k squared for each row, at every step. */
  private static final int MOST_CLUSTERS = 250;

  private SpectralOptions(Map<String, Object> values) {
    super(values);
    if (k().largest() > MOST_CLUSTERS) {
      throw new InvalidInputException(
          "Spectral clustering finds at most %s clusters, and --k asks for %s. Lower --k, or run hierarchical or kmeans."
              .formatted(MOST_CLUSTERS, k().largest()));
    }
  }

  /** The defaults, with a sample of 10,000 rows. */
  public static SpectralOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static SpectralOptions of(ClusterCount k) {

    return TABLE.read(Map.of("k", k));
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

    return with(SIGMA, value);
  }

  @Override
  Declarations<SpectralOptions> declarations() {
    return TABLE;
  }
}
