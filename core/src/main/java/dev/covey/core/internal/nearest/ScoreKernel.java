package dev.covey.core.internal.nearest;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops of the search for the nearest centre, in floats. This class is the scalar twin.
 */
class ScoreKernel {
  /** The rows that are scored at once. */
  static final int ROWS = 4;

  /** The most centres in one selection: a centre's place among them takes a score's low bits. */
  static final int SECTION = 256;

  static final ScoreKernel BEST =
      Simd.FAST_FMA
          ? Simd.choose(
              MethodHandles.lookup(), "VectorScoreKernel", ScoreKernel.class, new ScoreKernel())
          : new ScoreKernel();

  /** The centres that are scored at once. */
  int panel() {
    return 4;
  }

  /** Moves and scales a row of floats as the centres were, from feature {@code from} on. */
  void load(float[] values, int start, int from, FloatCenters centers, float[] rows, int at) {
    float scale = (float) centers.scale;
    for (int feature = from; feature < centers.dimension; feature++) {
      rows[at + feature] =
          (values[start + feature] - centers.originHigh[feature] - centers.originLow[feature])
              * scale;
    }
  }

  float squaredLength(float[] rows, int from, int to) {
    float sum = 0;
    for (int at = from; at < to; at++) {
      sum += rows[at] * rows[at];
    }
    return sum;
  }

  /**
   * Writes each centre's norm plus its product with a row, for the panel that begins at a place.
   *
   * @param starts where the {@link #ROWS} rows begin
   * @param scores a line of {@link #SECTION} for each row, of which the panel's begin {@code at}
   */
  void score(float[] rows, int[] starts, FloatCenters centers, int place, float[] scores, int at) {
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
   * The two lowest of a line's scores once the row's norm is added, lowest in the high half. Each
   * is the bits of a float that is not negative, ending in its place.
   */
  long select(float[] scores, int start, int count, float norm) {
    int lowest = Integer.MAX_VALUE;
    int next = Integer.MAX_VALUE;
    for (int place = 0; place < count; place++) {
      int key =
          Math.max(0, Float.floatToRawIntBits(scores[start + place] + norm)) & -SECTION | place;
      next = Math.min(next, Math.max(lowest, key));
      lowest = Math.min(lowest, key);
    }
    return (long) lowest << Integer.SIZE | next;
  }

  /** Lowers one group's bounds from row {@code from} on, and opens it where they no longer hold. */
  void loosen(float[] lowers, float drift, float[] uppers, int from, int bit, int[] open) {
    for (int row = from; row < lowers.length; row++) {
      lowers[row] = FloatBounds.less(lowers[row], drift);
      open[row] |= lowers[row] > uppers[row] ? 0 : bit;
    }
  }
}
