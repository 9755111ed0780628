package dev.covey.core.internal.methods.kmeans;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/** The binary places that some values use, from which grids for exact sums of them follow. */
final class BitCensus implements Serializable {
  /** Bounds the cost for data that spans hundreds of orders of magnitude. */
  private static final int MOST_GRIDS = 8;

  /** Place p is worth 2^(p - BIAS). */
  private static final int BIAS = 1075;

  /** For each exponent, the union of the bits of the values that have it. */
  private final long[] seen = new long[2048];

  void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> 52) & 0x7FF;
    // Soon nothing is new, and a test is much quicker than a chain of stores.
    if ((bits & ~seen[exponent]) != 0) {
      seen[exponent] |= bits;
    }
  }

  void add(double weight, double[] values, int from, int to) {
    for (int at = from; at < to; at++) {
      add(weight * values[at]);
    }
  }

  void merge(BitCensus other) {
    Arrays.setAll(seen, exponent -> seen[exponent] | other.seen[exponent]);
  }

  /**
   * Coarsest first, the constants M for which (x + M) - M rounds x onto a grid. Each grid is narrow
   * enough that {@code terms} values on it add up without rounding.
   */
  double[] grids(long terms) {
    BitSet places = new BitSet();
    for (int exponent = 0; exponent < seen.length; exponent++) {
      long mantissa = seen[exponent] & (1L << 52) - 1;
      mantissa |= exponent > 0 && seen[exponent] != 0 ? 1L << 52 : 0;
      for (; mantissa != 0; mantissa &= mantissa - 1) {
        places.set(Math.max(exponent, 1) + Long.numberOfTrailingZeros(mantissa));
      }
    }
    int width = Math.min(50, 53 - (Long.SIZE - Long.numberOfLeadingZeros(terms)));
    double[] grids = new double[MOST_GRIDS];
    int count = 0;
    for (int top = places.length() - 1; top >= 0 && count < MOST_GRIDS; ) {
      int lowest = Math.max(1, top + 1 - width);
      grids[count++] = Math.scalb(1.5, lowest + 52 - BIAS);
      top = places.previousSetBit(lowest - 1);
    }
    return Arrays.copyOf(grids, count);
  }
}
