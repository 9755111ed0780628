package dev.covey.core.internal.math;

import java.util.Arrays;

/** Tells the noise of arithmetic from real differences. */
public final class Rounding {
  private static final int DOUBLE_STEPS = 64;
  private static final int FLOAT_STEPS = 2;

  /** Beside the largest distance of a row: what floats leave of a zero, and what doubles do. */
  private static final double FLOAT_NOISE = 1e-6;

  private static final double DOUBLE_NOISE = 1e-14;

  private Rounding() {}

  /**
   * Whether two values are equal up to rounding, as 0.3 and 0.1 + 0.2 are. Whole numbers are exact.
   */
  public static boolean isAllThatParts(double low, double high) {
    if (low == Math.rint(low) && high == Math.rint(high)) {
      return low == high;
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    boolean floats = low == (float) low && high == (float) high && Math.ulp((float) size) < 0x1p-10;
    return high - low
        <= (floats ? FLOAT_STEPS * Math.ulp((float) size) : DOUBLE_STEPS * Math.ulp(size));
  }

  /** Restores the zeros in a row of a table of distances, such as one minus a correlation of 1. */
  public static void restoreZeros(double[] values, int start, int end) {
    double largest = Arrays.stream(values, start, end).max().orElse(0);
    double least = Arrays.stream(values, start, end).min().orElse(0);
    // Some value is the row's own, so the least may be further from zero than the others.
    double limit = Math.max(DOUBLE_NOISE * largest, least <= FLOAT_NOISE * largest ? least : 0);
    for (int at = start; at < end; at++) {
      if (values[at] <= limit && values[at] >= -FLOAT_NOISE * largest) {
        values[at] = 0;
      }
    }
  }
}
