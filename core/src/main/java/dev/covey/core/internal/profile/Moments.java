package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import java.util.Arrays;

/**
 * Sums each feature's weighted deviations, at {@code 2 * feature}, and their squares next to them.
 * Deviations are measured from the value in range that is nearest to zero. That keeps timestamps
 * from cancelling, and lets the zeros of sparse rows add nothing.
 *
 * @param shrink for each feature, the power of two that brings its deviations within 1
 * @param weightShrink the same for the weights
 */
record Moments(double[] origins, double[] shrink, double weightShrink)
    implements Pass.Merging<UnitSums> {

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
  public void add(UnitSums sums, Block all) {
    // Rows without weight lie outside the ranges, where a deviation could overflow.
    Block block = Ranges.withWeight(all);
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
      for (int at = block.start(row); at < block.start(row + 1); at++) {
        int feature = block.features()[at];
        double deviation = (block.values()[at] - origins[feature]) * shrink[feature];
        sums.add(2 * feature, weight * deviation);
        sums.add(2 * feature + 1, weight * deviation * deviation);
      }
    }
  }

  private void addDense(UnitSums sums, Block block, int from, int to) {
    int dimension = origins.length;
    Strips strips = Strips.suiting(block);
    Strips.Sums parts = new Strips.Sums(origins, shrink);
    Arrays.fill(parts.weights, weightShrink);
    // Weights differ from one strip to the next; without them, many strips can go at once.
    int step = Strips.rowsPerStrip(dimension) * (block.weights() == null ? Strips.AT_ONCE : 1);
    for (int first = from; first < to; first += step) {
      int rows = Math.min(step, to - first);
      for (int row = 0; block.weights() != null && row < rows; row++) {
        Arrays.fill(
            parts.weights,
            row * dimension,
            (row + 1) * dimension,
            block.weight(first + row) * weightShrink);
      }
      strips.addMoments(
          block.borrowValues(), first * dimension, (first + rows) * dimension, 0, parts);
    }
    for (int at = 0; at < parts.weights.length; at++) {
      for (int power = 0; power < 2; power++) {
        sums.addParts(2 * (at % dimension) + power, parts.coarse[power][at], parts.fine[power][at]);
      }
    }
  }
}
