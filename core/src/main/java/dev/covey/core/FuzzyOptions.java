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
  private static final Declaration<Double> FUZZINESS =
      new Declaration<>(
              "fuzziness",
              ValueForm.number("above 1", value -> value > 1),
              "How evenly a row is shared: %s. Near 1 it is k-means; many features need a low value.")
          .usually(2.0)
          .advising("The usual value is 2; for crisp clusters run kmeans.");
  private static final Declarations<FuzzyOptions> TABLE =
      Declarations.of(FuzzyOptions::new, SHARED, FUZZINESS, tolerance(MOVEMENT).usually(1e-8));

  private FuzzyOptions(Map<String, Object> values) {
    super(values);
  }

  /** The defaults, with a tolerance of 1e-8. */
  public static FuzzyOptions of(int k) {
    return of(ClusterCount.of(k));
  }

  public static FuzzyOptions of(ClusterCount k) {
    return TABLE.read(Map.of("k", k));
  }

  /**
   * Above 1, and 2 by default. Near 1 the clusters are those of k-means, and as it grows each row
   * is shared more evenly.
   */
  public double fuzziness() {
    return get(FUZZINESS);
  }

  public FuzzyOptions withFuzziness(double value) {

    return with(FUZZINESS, value);
  }

  @Override
  Declarations<FuzzyOptions> declarations() {
    return TABLE;
  }
}
