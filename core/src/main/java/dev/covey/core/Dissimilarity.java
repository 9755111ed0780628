package dev.covey.core;

import java.io.Serializable;

/**
 * A dissimilarity of your own, for the methods that need nothing but pairwise comparisons.
 *
 * <p>It must be symmetric, finite, never negative, zero for equal rows and safe to call from
 * several threads. It need not obey the triangle inequality. On Spark it is sent to the executors,
 * so whatever it captures must be serializable.
 */
@FunctionalInterface
public interface Dissimilarity extends Serializable {
  /** Compares two rows of features, after scaling. It must change neither array. */
  double between(double[] first, double[] second);
}
