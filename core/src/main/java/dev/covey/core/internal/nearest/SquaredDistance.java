package dev.covey.core.internal.nearest;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;

/** The reference distance: direct differences in doubles, summed in a fixed order. */
public final class SquaredDistance {
  private SquaredDistance() {}

  /** Between rows of two blocks of the same kind. */
  public static double between(Block left, int leftRow, Block right, int rightRow) {
    if (left instanceof SparseBlock sparse) {
      return merged(sparse, leftRow, (SparseBlock) right, rightRow);
    }
    int dimension = left.dimension();
    return dense(
        left.values(), leftRow * dimension, right.values(), rightRow * dimension, dimension);
  }

  /** Four running sums, so that each addition need not wait for the one before. */
  static double dense(double[] left, int leftStart, double[] right, int rightStart, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int at = 0;
    for (; at < length - 3; at += 4) {
      first += square(left[leftStart + at] - right[rightStart + at]);
      second += square(left[leftStart + at + 1] - right[rightStart + at + 1]);
      third += square(left[leftStart + at + 2] - right[rightStart + at + 2]);
      fourth += square(left[leftStart + at + 3] - right[rightStart + at + 3]);
    }
    for (; at < length; at++) {
      first += square(left[leftStart + at] - right[rightStart + at]);
    }
    return (first + second) + (third + fourth);
  }

  private static double merged(SparseBlock left, int leftRow, SparseBlock right, int rightRow) {
    int leftAt = left.start(leftRow);
    int rightAt = right.start(rightRow);
    int leftEnd = left.start(leftRow + 1);
    int rightEnd = right.start(rightRow + 1);
    double sum = 0;
    while (leftAt < leftEnd || rightAt < rightEnd) {
      int leftFeature = leftAt < leftEnd ? left.features()[leftAt] : Integer.MAX_VALUE;
      int rightFeature = rightAt < rightEnd ? right.features()[rightAt] : Integer.MAX_VALUE;
      double leftValue = leftFeature <= rightFeature ? left.values()[leftAt++] : 0;
      double rightValue = rightFeature <= leftFeature ? right.values()[rightAt++] : 0;
      sum += square(leftValue - rightValue);
    }
    return sum;
  }

  static double square(double value) {
    return value * value;
  }
}
