package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * One sparse row times a panel of {@link Products#PANEL} vectors. This class is the scalar twin.
 */
class RowKernel {
  static final RowKernel SCALAR = new RowKernel();
  static final RowKernel BEST =
      Simd.choose(MethodHandles.lookup(), "VectorRowKernel", RowKernel.class, SCALAR);

  /** The values of a panel's vectors are side by side for each row. */
  void multiply(int[] columns, float[] values, double[] x, double[] out, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double sum5 = 0;
    double sum6 = 0;
    double sum7 = 0;
    for (int at = 0; at < values.length; at++) {
      double value = values[at];
      int from = columns[at] * Products.PANEL;
      sum0 += value * x[from];
      sum7 += value * x[from + 7];
      sum1 += value * x[from + 1];
      sum2 += value * x[from + 2];
      sum3 += value * x[from + 3];
      sum4 += value * x[from + 4];
      sum5 += value * x[from + 5];
      sum6 += value * x[from + 6];
    }
    out[to] = sum0;
    out[to + 1] = sum1;
    out[to + 2] = sum2;
    out[to + 3] = sum3;
    out[to + 4] = sum4;
    out[to + 5] = sum5;
    out[to + 6] = sum6;
    out[to + 7] = sum7;
  }
}
