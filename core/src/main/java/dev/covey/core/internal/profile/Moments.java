package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;

/**
 * Sums each feature's weighted deviations, at {@code 2 * feature}, and their squares next to them.
 * Deviations are measured from the value in range that is nearest to zero. That keeps timestamps
 * from cancelling, and lets the zeros of sparse rows add nothing.
 *
 * @param shrink for each feature, the power of two that brings its deviations within 1
 * @param weightShrink the same for the weights
 */
record Moments(double[] origins, double[] shrink, double weightShrink) implements Pass<UnitSums> {

  static Moments within(Ranges ranges) {
    double[] origins = new double[ranges.dimension()];
    double[] shrink = new double[origins.length];
    for (int feature = 0; feature < origins.length; feature++) {
      origins[feature] = Math.max(ranges.minimum(feature), Math.min(0, ranges.maximum(feature)));
      shrink[feature] = shrinkFor(ranges.maximum(feature) - ranges.minimum(feature));
    }
    return new Moments(origins, shrink, shrinkFor(ranges.largestWeight()));
  }

  static double shrinkFor(double largest) {
    return Math.scalb(1.0, -1 - Math.getExponent(largest));
  }

  @Override
  public UnitSums zero() {
    return new UnitSums(2 * origins.length);
  }

  @Override
  public void add(UnitSums sums, Block block) {
    if (block instanceof SparseBlock sparse) {
      addSparse(sums, sparse);
      return;
    }
    for (int from = 0; from < block.rows(); from += UnitSums.MOST_TERMS) {
      addDense(sums, block, from, Math.min(block.rows(), from + UnitSums.MOST_TERMS));
    }
  }

  private void addSparse(UnitSums sums, SparseBlock block) {
    for (int row = 0; row < block.rows(); row++) {
      double weight = block.weight(row) * weightShrink;
      for (int at = block.start(row); weight > 0 && at < block.start(row + 1); at++) {
        int feature = block.features()[at];
        double deviation = (block.values()[at] - origins[feature]) * shrink[feature];
        sums.add(2 * feature, weight * deviation);
        sums.add(2 * feature + 1, weight * deviation * deviation);
      }
    }
  }

  private void addDense(UnitSums sums, Block block, int from, int to) {
    int dimension = origins.length;
    double[][] parts = new double[4][dimension];
    // With the row at index 0 of an array of its own, the compiler vectorises the loops over it.
    double[] deviations = new double[dimension];
    for (int row = from; row < to; row++) {
      double weight = block.weight(row) * weightShrink;
      if (weight > 0) {
        System.arraycopy(block.values(), row * dimension, deviations, 0, dimension);
        addRow(deviations, weight, parts);
      }
    }
    for (int feature = 0; feature < dimension; feature++) {
      sums.addParts(2 * feature, parts[0][feature], parts[1][feature]);
      sums.addParts(2 * feature + 1, parts[2][feature], parts[3][feature]);
    }
  }

  private void addRow(double[] row, double weight, double[][] parts) {
    double[] firstCoarse = parts[0];
    double[] firstFine = parts[1];
    double[] secondCoarse = parts[2];
    double[] secondFine = parts[3];
    for (int feature = 0; feature < row.length; feature++) {
      double deviation = (row[feature] - origins[feature]) * shrink[feature];
      double first = weight * deviation;
      double second = first * deviation;
      double coarse = UnitSums.coarse(first);
      firstCoarse[feature] += coarse;
      firstFine[feature] += UnitSums.fine(first - coarse);
      coarse = UnitSums.coarse(second);
      secondCoarse[feature] += coarse;
      secondFine[feature] += UnitSums.fine(second - coarse);
    }
  }

  @Override
  public UnitSums merge(UnitSums left, UnitSums right) {
    return left.merge(right);
  }
}
