package dev.covey.core.internal.centers;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Two registers of four sums, whatever the machine's width, and no fused rounding. */
final class VectorDifferenceKernel implements DifferenceKernel {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final boolean NATIVE = DoubleVector.SPECIES_PREFERRED.length() >= FOUR.length();
  private static final DifferenceKernel NARROW = new ScalarDifferenceKernel();

  @Override
  public double sum(double[] left, int leftStart, double[] right, int rightStart, int steps) {
    if (!NATIVE) {
      return NARROW.sum(left, leftStart, right, rightStart, steps);
    }
    DoubleVector low = DoubleVector.zero(FOUR);
    DoubleVector high = low;
    for (int at = 0; at < steps * STEP; at += STEP) {
      DoubleVector lowGap =
          DoubleVector.fromArray(FOUR, left, leftStart + at)
              .sub(DoubleVector.fromArray(FOUR, right, rightStart + at));
      DoubleVector highGap =
          DoubleVector.fromArray(FOUR, left, leftStart + at + 4)
              .sub(DoubleVector.fromArray(FOUR, right, rightStart + at + 4));
      low = low.add(lowGap.mul(lowGap));
      high = high.add(highGap.mul(highGap));
    }
    DoubleVector sums = low.add(high);
    return (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
  }
}
