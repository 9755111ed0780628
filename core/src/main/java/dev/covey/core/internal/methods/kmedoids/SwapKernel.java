package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/** The inner loop of a {@link SwapScreen}. This class is the scalar twin. */
class SwapKernel {
  static final SwapKernel BEST =
      Simd.choose(MethodHandles.lookup(), "VectorSwapKernel", SwapKernel.class, new SwapKernel());

  /**
   * Adds the cost of the rows in [from, to) with a candidate to {@code costs[at]}, and to the next
   * place their cost if their own medoid goes.
   */
  void add(float[] squares, SwapScreen.Rows rows, int from, int to, double[] costs, int at) {
    for (int row = from; row < to; row++) {
      float distance = (float) Math.sqrt(squares[row]);
      costs[at] += rows.weights()[row] * Math.min(distance, rows.toNearest()[row]);
      costs[at + 1] += rows.weights()[row] * Math.min(distance, rows.toSecond()[row]);
    }
  }
}
