package dev.covey.core.internal.block;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/** Turns floats into doubles. This is the scalar twin. */
class WideningKernel {
  static final WideningKernel BEST =
      Simd.choose(
          MethodHandles.lookup(),
          "VectorWideningKernel",
          WideningKernel.class,
          new WideningKernel());

  void copy(float[] values, int from, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = values[from + i];
    }
  }

  void divide(float[] values, int from, double divisor, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] = values[from + i] / divisor;
    }
  }
}
