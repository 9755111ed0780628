package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops of sketches. This class is the scalar twin. A group of features fills {@link
 * #WORDS} words: feature j of it is in word j % 8, from bit 16 * (j / 8).
 */
class SketchKernel {
  static final int WORDS = 8;
  static final int GROUP = 4 * WORDS;

  /**
   * Adding it rounds a number of steps, which then stands in the low bits, counted from -32,768.
   */
  static final double ROUNDER = 0x1p52 + 0x1p15;

  static final long HIGH_BITS = Double.doubleToRawLongBits(0x1p52);

  static final SketchKernel BEST =
      Simd.choose(
          MethodHandles.lookup(), "VectorSketchKernel", SketchKernel.class, new SketchKernel());

  SketchKernel() {}

  /** Packs a row from feature {@code from} on into empty words. Returns 0 if all of it fits. */
  long pack(Frame frame, double[] values, int start, int from, long[] words, int first) {
    double[] origin = frame.origin();
    long overflow = 0;
    for (int feature = from; feature < origin.length; feature++) {
      double steps = (values[start + feature] - origin[feature]) * frame.scale();
      long bits = Double.doubleToRawLongBits(steps + ROUNDER) ^ HIGH_BITS;
      overflow |= bits >>> Short.SIZE;
      words[first + feature / GROUP * WORDS + feature % WORDS] |=
          bits << (feature % GROUP / WORDS * Short.SIZE);
    }
    return overflow;
  }

  /** The squared distance between two packed rows. */
  float squaredSteps(long[] left, int leftStart, long[] right, int rightStart, int words) {
    long sum = 0;
    for (int word = 0; word < words; word++) {
      for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
        long gap =
            (left[leftStart + word] >>> shift & 0xFFFF)
                - (right[rightStart + word] >>> shift & 0xFFFF);
        sum += gap * gap;
      }
    }
    return sum;
  }
}
