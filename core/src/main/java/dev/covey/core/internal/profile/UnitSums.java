package dev.covey.core.internal.profile;

import dev.covey.core.internal.math.Mergeable;
import java.io.Serializable;

/**
 * Exact sums of terms between -1 and 1, each rounded to a multiple of 2^-76. Knowing the bound
 * makes them several times faster than {@code StableSums}: a term is split on two fixed grids, and
 * up to {@link #MOST_TERMS} parts on one grid add up in a double without rounding.
 */
final class UnitSums implements Serializable, Mergeable<UnitSums> {
  static final int MOST_TERMS = 1 << 14;
  static final double COARSE_ROUNDER = 0x1.8p14;
  static final double FINE_ROUNDER = 0x1.8p-24;

  /** In units of 2^-24. */
  private final long[] high;

  /** In units of 2^-76, from 0 to below 2^52. */
  private final long[] low;

  UnitSums(int size) {
    high = new long[size];
    low = new long[size];
  }

  /** The term, to the nearest multiple of 2^-38. */
  static double coarse(double term) {
    return (term + COARSE_ROUNDER) - COARSE_ROUNDER;
  }

  /** What {@link #coarse} left of a term, to the nearest multiple of 2^-76. */
  static double fine(double rest) {
    return (rest + FINE_ROUNDER) - FINE_ROUNDER;
  }

  void add(int index, double term) {
    double coarse = coarse(term);
    addParts(index, coarse, fine(term - coarse));
  }

  /** Adds a sum of coarse parts and a sum of fine ones. */
  void addParts(int index, double coarse, double fine) {
    long steps = (long) (coarse * 0x1p38);
    carry(index, steps >> 14, ((steps & 0x3FFF) << 38) + (long) (fine * 0x1p76));
  }

  @Override
  public UnitSums merge(UnitSums other) {
    for (int index = 0; index < high.length; index++) {
      carry(index, other.high[index], other.low[index]);
    }
    return this;
  }

  double get(int index) {
    return high[index] * 0x1p-24 + low[index] * 0x1p-76;
  }

  private void carry(int index, long highUnits, long lowUnits) {
    long sum = low[index] + lowUnits;
    high[index] += highUnits + (sum >> 52);
    low[index] = sum & ((1L << 52) - 1);
  }
}
