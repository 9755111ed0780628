package dev.covey.core;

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
  private static final Key<Covariance> COVARIANCE = new Key<>("covariance", Covariance.FULL);
  private static final Key<Double> REGULARIZATION = new Key<>("regularization", 1e-6);

  private GmmOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-6. */
  public static GmmOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static GmmOptions of(ClusterCount k) {
    return new GmmOptions(Map.of()).with(K, k).withTolerance(1e-6);
  }

  /** The shape of the components; full by default. */
  public Covariance covariance() {
    return get(COVARIANCE);
  }

  public GmmOptions withCovariance(Covariance value) {
    return with(COVARIANCE, value);
  }

  /**
   * What is added to the diagonal of every covariance, relative to each feature's variance over all
   * the rows; 1e-6 by default.
   */
  public double regularization() {
    return get(REGULARIZATION);
  }

  public GmmOptions withRegularization(double value) {
    return with(REGULARIZATION, notNegative("--reg", value));
  }

  @Override
  GmmOptions from(Map<String, Object> changed) {
    return new GmmOptions(changed);
  }
}
