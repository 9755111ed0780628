package dev.covey.core.internal.centers;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * The sum of squared differences over whole steps of eight features. Every implementation keeps
 * eight running sums and adds them up in one order, so all give the same bits.
 */
interface DifferenceKernel {
  int STEP = 8;

  DifferenceKernel BEST =
      Simd.choose(
          MethodHandles.lookup(),
          "VectorDifferenceKernel",
          DifferenceKernel.class,
          new ScalarDifferenceKernel());

  double sum(double[] left, int leftStart, double[] right, int rightStart, int steps);
}
