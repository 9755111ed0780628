package dev.covey.core.internal.centers;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops of the search among many centres, in 16-bit integers. This class is the scalar
 * twin.
 *
 * <p>A vector of 2 w floats is coded as w words: feature f in the low half of word f, and feature w
 * + f in its high half. Products are summed in 16 bits for each half of a {@link #STRETCH}, whose
 * length is at most 181, so that the sum cannot overflow.
 */
class CodeKernel {
  /** The rows that are scored at once. */
  static final int ROWS = 4;

  /** The most centres in a group: a centre's place in it takes a score's low bits. */
  static final int SECTION = 256;

  /** The most words whose products are summed before they are widened. */
  static final int STRETCH = 64;

  /** Adding it rounds a float to a whole number, which then stands in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  /** Sums start from this, and so are floats too. */
  static final int EMPTY_SUM = Float.floatToRawIntBits(ROUNDER);

  /** A bound holds its date in so many low bits. */
  static final int DATE_BITS = 3;

  static final int DATES = 1 << DATE_BITS;

  static final CodeKernel BEST =
      Simd.FAST_FMA
          ? Simd.choose(
              MethodHandles.lookup(), "VectorCodeKernel", CodeKernel.class, new CodeKernel())
          : new CodeKernel();

  /** The centres that are scored at once. */
  int panel() {
    return 4;
  }

  /**
   * Codes the words from {@code from} on, and returns the sum of the squares that rounding lost.
   */
  float pack(float[] values, int start, int width, int from, float factor, int[] words, int at) {
    float lost = 0;
    for (int word = from; word < width; word++) {
      float low = values[start + word] * factor;
      float high = values[start + width + word] * factor;
      float lowError = low - (low + ROUNDER - ROUNDER);
      float highError = high - (high + ROUNDER - ROUNDER);
      lost += lowError * lowError + highError * highError;
      words[at + word] =
          Float.floatToRawIntBits(low + ROUNDER) & 0xFFFF
              | Float.floatToRawIntBits(high + ROUNDER) << Short.SIZE;
    }
    return lost;
  }

  /**
   * The products of a stretch of {@link #ROWS} rows with one panel, as pairs of 16-bit sums.
   *
   * @param from where the panel begins: word by word, then centre by centre, then half
   * @param halves a line of {@link #SECTION} for each row, of which the panel's begin {@code at}
   */
  void multiply(
      int[] words,
      int[] starts,
      int first,
      int end,
      short[] panels,
      int from,
      int[] halves,
      int at) {
    for (int row = 0; row < ROWS; row++) {
      for (int center = 0; center < 4; center++) {
        int low = 0;
        int high = 0;
        for (int word = first; word < end; word++) {
          int pair = words[starts[row] + word];
          low += (short) pair * panels[from + 8 * word + 2 * center];
          high += (pair >> Short.SIZE) * panels[from + 8 * word + 2 * center + 1];
        }
        halves[row * SECTION + at + center] = low & 0xFFFF | high << Short.SIZE;
      }
    }
  }

  /** Adds a line of pairs to the sums of the stretches before. */
  void widen(int[] halves, int line, int count, int[] sums) {
    for (int at = line; at < line + count; at++) {
      sums[at] += (short) halves[at] + (halves[at] >> Short.SIZE);
    }
  }

  /**
   * Turns the last stretch's line, with the sums of the others, into lower bounds on a row's
   * squared distances.
   *
   * @return the bits of the lowest, not below zero, ending in its place in the line
   */
  int score(
      int[] halves,
      int[] sums,
      int line,
      int count,
      Codes rows,
      int row,
      CodedCenters centers,
      int place,
      float[] scores) {
    int lowest = Integer.MAX_VALUE;
    for (int at = 0; at < count; at++) {
      int sum = sums[line + at] + (short) halves[line + at] + (halves[line + at] >> Short.SIZE);
      float product = (Float.intBitsToFloat(sum) - ROUNDER) * rows.units[row];
      scores[at] =
          rows.norms[row]
              + centers.norms[place + at]
              + product * centers.units[place + at]
              + rows.errors[row] * centers.lengths[place + at]
              + rows.lengths[row] * centers.errors[place + at];
      lowest = Math.min(lowest, Math.max(0, Float.floatToRawIntBits(scores[at])) & -SECTION | at);
    }
    return lowest;
  }

  /**
   * Turns the bits of scores, which are not negative, into a number of whole steps that is not
   * above their roots. The arrays hold whole panels.
   */
  void steps(int[] keys, int count, float stepsOfRoot, int most) {
    for (int at = 0; at < count; at++) {
      keys[at] =
          Math.min(
              most,
              (int) ((float) Math.sqrt(Float.intBitsToFloat(keys[at] & -SECTION)) * stepsOfRoot));
    }
  }

  /**
   * From row {@code from} on, marks with 1 the bounds that no longer lie above their limits, and
   * dates anew those that expire.
   *
   * @param drifts what a bound of each date has lost
   */
  void open(
      short[] bounds,
      short[] drifts,
      int expiring,
      int today,
      short[] limits,
      int from,
      short[] marks) {
    for (int row = from; row < bounds.length; row++) {
      int date = bounds[row] & DATES - 1;
      int left = Math.max(0, (bounds[row] >> DATE_BITS) - drifts[date]);
      marks[row] = (short) (left - 1 - limits[row] >>> Integer.SIZE - 1);
      bounds[row] = date == expiring ? (short) (left << DATE_BITS | today) : bounds[row];
    }
  }
}
