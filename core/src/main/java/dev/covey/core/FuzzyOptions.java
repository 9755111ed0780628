package dev.covey.core;

import java.util.Map;

/**
 * How to run fuzzy c-means. Start from {@link #of} and change what you need.
 *
 * <p>The tolerance bounds the summed squared movement of the centres, relative to the mean variance
 * of the features. {@link Init#RANDOM} starts from random rows, and the others from k-means seeded
 * that way.
 */
public final class FuzzyOptions extends IterativeOptions<FuzzyOptions> {
  private static final long serialVersionUID = 1L;
  private static final Key<Double> FUZZINESS = new Key<>("fuzziness", 2.0);

  private FuzzyOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-8. */
  public static FuzzyOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static FuzzyOptions of(ClusterCount k) {
    return new FuzzyOptions(Map.of()).with(K, k).withTolerance(1e-8);
  }

  /**
   * Above 1, and 2 by default. Near 1 the clusters are those of k-means, and as it grows each row
   * is shared more evenly.
   */
  public double fuzziness() {
    return get(FUZZINESS);
  }

  public FuzzyOptions withFuzziness(double value) {
    if (!(value > 1 && Double.isFinite(value))) {
      throw new InvalidInputException(
          "--fuzziness must be a number above 1, not "
              + value
              + ". The usual value is 2; for crisp clusters run kmeans.");
    }
    return with(FUZZINESS, value);
  }

  @Override
  FuzzyOptions from(Map<String, Object> changed) {
    return new FuzzyOptions(changed);
  }
}
