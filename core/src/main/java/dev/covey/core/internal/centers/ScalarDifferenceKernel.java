package dev.covey.core.internal.centers;

import static dev.covey.core.internal.centers.SquaredDistance.square;

/** The kernel for a JVM without the Vector API, or with registers of only two doubles. */
final class ScalarDifferenceKernel implements DifferenceKernel {
  @Override
  public double sum(double[] left, int leftStart, double[] right, int rightStart, int steps) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double sum5 = 0;
    double sum6 = 0;
    double sum7 = 0;
    for (int at = 0; at < steps * STEP; at += STEP) {
      sum0 += square(left[leftStart + at] - right[rightStart + at]);
      sum1 += square(left[leftStart + at + 1] - right[rightStart + at + 1]);
      sum2 += square(left[leftStart + at + 2] - right[rightStart + at + 2]);
      sum3 += square(left[leftStart + at + 3] - right[rightStart + at + 3]);
      sum4 += square(left[leftStart + at + 4] - right[rightStart + at + 4]);
      sum5 += square(left[leftStart + at + 5] - right[rightStart + at + 5]);
      sum6 += square(left[leftStart + at + 6] - right[rightStart + at + 6]);
      sum7 += square(left[leftStart + at + 7] - right[rightStart + at + 7]);
    }
    return ((sum0 + sum4) + (sum1 + sum5)) + ((sum2 + sum6) + (sum3 + sum7));
  }
}
