package dev.covey.core.internal.methods.kmeans;

import java.util.Arrays;

/** Puts vectors on the unit sphere, where squared distance is twice the cosine distance. */
public final class UnitLength {
  private UnitLength() {}

  /** Scales in place. Returns false for a vector of zeros, which has no direction. */
  public static boolean normalize(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest == 0) {
      return false;
    }
    // An exact power of two first, so that the squares neither overflow nor vanish.
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    double norm = 0;
    for (double value : vector) {
      norm += (value * scale) * (value * scale);
    }
    double length = Math.sqrt(norm);
    Arrays.setAll(vector, feature -> vector[feature] * scale / length);
    return true;
  }
}
