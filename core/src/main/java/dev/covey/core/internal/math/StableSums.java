package dev.covey.core.internal.math;

import java.io.Serializable;

/**
 * An array of sums that come out the same, bit for bit, in any order and grouping of their terms.
 *
 * <p>Each term is cut into integer slices at fixed bit positions, and a sum keeps the four slices
 * below the top of its largest term: at least 78 bits, for up to 2^37 terms. After Demmel and
 * Nguyen (2015), "Parallel reproducible summation". A sum takes 40 bytes.
 */
public final class StableSums implements Serializable, Mergeable<StableSums> {
  private static final int BITS = 26;
  private static final long MASK = (1L << BITS) - 1;
  private static final int SLICES = 4;
  private static final int STRIDE = SLICES + 1;

  /** Slice n is worth 2^(26 n - BIAS). */
  private static final int BIAS = 1075;

  private static final int OVERFLOWED = 1 << 20;

  /** Per sum: the number of its top slice, then the slices from the top down. */
  private final long[] cells;

  public StableSums(int size) {
    cells = new long[Math.multiplyExact(size, STRIDE)];
  }

  public int size() {
    return cells.length / STRIDE;
  }

  /** Adds a term. One that is not finite makes the sum infinite. */
  public void add(int index, double term) {
    if (term == 0) {
      return;
    }
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> 52) & 0x7FF;
    long mantissa = bits & ((1L << 52) - 1) | (exponent == 0 ? 0 : 1L << 52);
    int position = Math.max(exponent, 1);
    int shift = position % BITS;
    int top = exponent == 0x7FF ? OVERFLOWED : position / BITS + 2;
    int base = index * STRIDE;
    if (top > cells[base]) {
      raise(base, top);
    }
    int below = (int) cells[base] - top;
    long sign = bits >> 63 | 1;
    if (below < SLICES) {
      cells[base + 1 + below] += sign * (mantissa >>> (2 * BITS - shift));
    }
    if (below < SLICES - 1) {
      cells[base + 2 + below] += sign * (mantissa >>> (BITS - shift) & MASK);
    }
    if (below < SLICES - 2) {
      cells[base + 3 + below] += sign * (mantissa << shift & MASK);
    }
  }

  /** Adds the other's sums to these, and returns these. */
  @Override
  public StableSums merge(StableSums other) {
    for (int index = 0; index < size(); index++) {
      add(index, other, index);
    }
    return this;
  }

  /** Adds one of the other's sums to one of these. */
  public void add(int index, StableSums other, int otherIndex) {
    int base = index * STRIDE;
    int from = otherIndex * STRIDE;
    if (other.cells[from] > cells[base]) {
      raise(base, (int) other.cells[from]);
    }
    int below = (int) (cells[base] - other.cells[from]);
    for (int slice = 1; slice + below <= SLICES; slice++) {
      cells[base + slice + below] += other.cells[from + slice];
    }
  }

  public double get(int index) {
    int base = index * STRIDE;
    int top = (int) cells[base];
    if (top == OVERFLOWED) {
      return Double.POSITIVE_INFINITY;
    }
    // Carrying first leaves slices that do not overlap, so terms that cancel do so exactly.
    long low = cells[base + 3] + (cells[base + 4] >> BITS);
    long middle = cells[base + 2] + (low >> BITS);
    double sum = cells[base + 1] + (middle >> BITS);
    sum = sum * (1L << BITS) + (middle & MASK);
    sum = sum * (1L << 2 * BITS) + ((low & MASK) << BITS | cells[base + 4] & MASK);
    return Math.scalb(sum, (top - SLICES + 1) * BITS - BIAS);
  }

  public double[] toArray() {
    double[] sums = new double[size()];
    for (int index = 0; index < sums.length; index++) {
      sums[index] = get(index);
    }
    return sums;
  }

  private void raise(int base, int top) {
    int steps = top - (int) cells[base];
    for (int slice = SLICES; slice >= 1; slice--) {
      cells[base + slice] = slice > steps ? cells[base + slice - steps] : 0;
    }
    cells[base] = top;
  }
}
