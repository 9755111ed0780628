package dev.covey.core.internal.centers;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * The inner loops of the search for the nearest centre, in floats. This class is the scalar twin.
 */
class ScoreKernel {
  /** The rows that are scored at once. */
  static final int ROWS = 4;

  /** The most centres in one selection: a centre's place among them takes a score's low bits. */
  static final int SECTION = 256;

  /** Covers what scores lose to underflow. */
  static final float TINY = 1e-30f;

  static final ScoreKernel BEST =
      Simd.FAST_FMA
          ? Simd.choose(
              MethodHandles.lookup(), "VectorScoreKernel", ScoreKernel.class, new ScoreKernel())
          : new ScoreKernel();

  /** The centres that are scored at once. */
  int panel() {
    return 4;
  }

  /** Multiplies a row of floats by {@code high + low}, moves and scales it, from a feature on. */
  void load(
      float[] values,
      int start,
      int from,
      float high,
      float low,
      Centering centering,
      float[] rows,
      int at) {
    double factor = (double) high + low;
    for (int feature = from; feature < centering.dimension; feature++) {
      rows[at + feature] =
          (float)
              ((values[start + feature] * factor - centering.origin[feature]) * centering.scale);
    }
  }

  float squaredLength(float[] rows, int from, int to) {
    float sum = 0;
    for (int at = from; at < to; at++) {
      sum += rows[at] * rows[at];
    }
    return sum;
  }

  float squaredGap(
      float[] one, int start, float factor, float[] other, int otherStart, int length) {
    float sum = 0;
    for (int at = 0; at < length; at++) {
      float gap = one[start + at] * factor - other[otherStart + at];
      sum += gap * gap;
    }
    return sum;
  }

  /**
   * Writes each centre's norm plus its product with a row, for the panel that begins at a place.
   *
   * @param starts where the {@link #ROWS} rows begin
   * @param scores a line of {@link #SECTION} for each row, of which the panel's begin {@code at}
   */
  void score(float[] rows, int[] starts, Panels centers, int place, float[] scores, int at) {
    float[] coefficients = centers.coefficients;
    for (int row = 0; row < ROWS; row++) {
      float first = 0;
      float second = 0;
      float third = 0;
      float fourth = 0;
      int start = starts[row];
      for (int feature = 0; feature < centers.dimension; feature++) {
        float value = rows[start + feature];
        int from = place * centers.dimension + 4 * feature;
        first += value * coefficients[from];
        second += value * coefficients[from + 1];
        third += value * coefficients[from + 2];
        fourth += value * coefficients[from + 3];
      }
      scores[row * SECTION + at] = first + centers.norms[place];
      scores[row * SECTION + at + 1] = second + centers.norms[place + 1];
      scores[row * SECTION + at + 2] = third + centers.norms[place + 2];
      scores[row * SECTION + at + 3] = fourth + centers.norms[place + 3];
    }
  }

  /**
   * The two lowest of each line's scores once its row's norm is added, lowest in the high half.
   * Each is the bits of a float that is not negative, ending in its place.
   *
   * @param at where the {@link #ROWS} norms and results begin
   */
  void select(float[] scores, int count, float[] norms, int at, long[] twoLowest) {
    for (int row = 0; row < ROWS; row++) {
      int lowest = Integer.MAX_VALUE;
      int next = Integer.MAX_VALUE;
      for (int place = 0; place < count; place++) {
        int bits = Float.floatToRawIntBits(scores[row * SECTION + place] + norms[at + row]);
        int key = Math.max(0, bits) & -SECTION | place;
        next = Math.min(next, Math.max(lowest, key));
        lowest = Math.min(lowest, key);
      }
      twoLowest[at + row] = (long) lowest << Integer.SIZE | next;
    }
  }

  /**
   * For the panel of rows that begins at a slot, the lowest score among the centres in [from, to)
   * once the row's norm is added, as the bits of a float that is not negative.
   *
   * @param tile rows, laid out as the centres' coefficients are
   */
  void least(
      float[] tile, int slot, float[] norms, FloatCenters centers, int from, int to, int[] keys) {
    int dimension = centers.dimension;
    Arrays.fill(keys, slot, slot + 4, Integer.MAX_VALUE);
    float[] sums = new float[4];
    for (int place = from; place < to; place++) {
      Arrays.fill(sums, 0);
      for (int feature = 0; feature < dimension; feature++) {
        float value = centers.coefficients[(place & -4) * dimension + 4 * feature + (place & 3)];
        int at = slot * dimension + 4 * feature;
        sums[0] += value * tile[at];
        sums[1] += value * tile[at + 1];
        sums[2] += value * tile[at + 2];
        sums[3] += value * tile[at + 3];
      }
      for (int row = 0; row < 4; row++) {
        int key = Float.floatToRawIntBits(sums[row] + centers.norms[place] + norms[slot + row]);
        keys[slot + row] = Math.min(keys[slot + row], Math.max(0, key));
      }
    }
  }

  /** Turns keys into lower bounds on distances. The arrays hold whole panels. */
  void roots(int[] keys, int count, float unit, float[] roots) {
    for (int at = 0; at < count; at++) {
      roots[at] =
          (float) Math.sqrt(Math.max(0, Float.intBitsToFloat(keys[at] & -SECTION) - TINY)) * unit;
    }
  }

  /** Lowers one group's bounds from row {@code from} on, and opens it where they no longer hold. */
  void loosen(float[] lowers, float drift, float[] uppers, int from, int bit, int[] open) {
    for (int row = from; row < lowers.length; row++) {
      lowers[row] = FloatBounds.less(lowers[row], drift);
      open[row] |= lowers[row] > uppers[row] ? 0 : bit;
    }
  }
}
