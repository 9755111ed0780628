package dev.covey.core;

import java.util.EnumSet;
import java.util.Map;

/**
 * How to fit a Gaussian mixture. Start from {@link #of} and change what you need.
 *
 * <p>The tolerance bounds the gain in mean log-likelihood. Candidates for k are compared by BIC,
 * unless they name another criterion. {@link Init#RANDOM} starts from random rows, and the others
 * from k-means seeded that way.
 */
public final class GmmOptions extends IterativeOptions<GmmOptions> {
  private static final long serialVersionUID = 1L;
  private static final Declaration<Covariance> COVARIANCE =
      new Declaration<>(
              "covariance",
              ValueForm.choice(EnumSet.allOf(Covariance.class)),
              "The shape of the components: %s, which chooses by BIC.")
          .usually(Covariance.FULL);
  private static final Declaration<Double> REGULARIZATION =
      new Declaration<>(
              "reg",
              ValueForm.notNegative(),
              "What is added to each covariance's diagonal, relative to the feature's spread.")
          .usually(1e-6)
          .storedAs("regularization");
  private static final Declarations<GmmOptions> TABLE =
      Declarations.of(
          GmmOptions::new,
          SHARED,
          COVARIANCE,
          REGULARIZATION,
          tolerance("Stop when the mean log-likelihood gains no more than this.").usually(1e-6));

  private GmmOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-6. */
  public static GmmOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static GmmOptions of(ClusterCount k) {
    return TABLE.read(Map.of("k", k));
  }

  /** The shape of the components; full by default. */
  public Covariance covariance() {
    return get(COVARIANCE);
  }

  public GmmOptions withCovariance(Covariance value) {
    return with(COVARIANCE, value);
  }

  /**
   * What is added to the diagonal of every covariance, relative to a spread of each feature that a
   * few wild rows cannot inflate; 1e-6 by default.
   */
  public double regularization() {
    return get(REGULARIZATION);
  }

  public GmmOptions withRegularization(double value) {
    return with(REGULARIZATION, value);
  }

  @Override
  Declarations<GmmOptions> declarations() {
    return TABLE;
  }
}
