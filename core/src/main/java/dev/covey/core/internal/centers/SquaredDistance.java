package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.SparseBlock;

/** The reference distance: direct differences in doubles, summed in a fixed order. */
public final class SquaredDistance {
  private static final int LEAST_KERNEL_LENGTH = 16;

  private SquaredDistance() {}

  /** Between rows of two blocks of the same kind. */
  public static double between(Block left, int leftRow, Block right, int rightRow) {
    if (left instanceof SparseBlock sparse) {
      return merged(sparse, leftRow, (SparseBlock) right, rightRow);
    }
    return toPoint((DenseBlock) left, leftRow, right.values(), right.start(rightRow));
  }

  /** From a row to the point that begins at {@code start}. */
  public static double toPoint(DenseBlock block, int row, double[] points, int start) {
    float[] floats = block.floats();
    int length = block.dimension();
    if (floats == null) {
      return dense(block.values(), row * length, points, start, length);
    }
    if (length >= LEAST_KERNEL_LENGTH || block.divisor(row) != 1) {
      return dense(block.borrowRow(row), 0, points, start, length);
    }
    double sum = 0;
    for (int at = 0; at < length; at++) {
      sum += square(floats[row * length + at] - points[start + at]);
    }
    return sum;
  }

  public static double dense(
      double[] left, int leftStart, double[] right, int rightStart, int length) {
    int steps = length < LEAST_KERNEL_LENGTH ? 0 : length / DifferenceKernel.STEP;
    double sum =
        steps == 0 ? 0 : DifferenceKernel.BEST.sum(left, leftStart, right, rightStart, steps);
    for (int at = steps * DifferenceKernel.STEP; at < length; at++) {
      sum += square(left[leftStart + at] - right[rightStart + at]);
    }
    return sum;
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
