package dev.covey.core.internal.math;

/** Puts vectors on the unit sphere, where squared distance is twice the cosine distance. */
public final class UnitLength {
  private UnitLength() {}

  /** Scales in place. Returns false for a vector of zeros, which has no direction. */
  public static boolean normalize(double[] vector) {
    return normalize(vector, 0, vector.length);
  }

  public static boolean normalize(double[] values, int start, int end) {
    double largest = 0;
    for (int at = start; at < end; at++) {
      largest = Math.max(largest, Math.abs(values[at]));
    }
    if (largest == 0) {
      return false;
    }
    // An exact power of two first, so that the squares neither overflow nor vanish.
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    double squares = 0;
    for (int at = start; at < end; at++) {
      values[at] *= scale;
      squares += values[at] * values[at];
    }
    double length = Math.sqrt(squares);
    for (int at = start; at < end; at++) {
      values[at] /= length;
    }
    return true;
  }
}
