package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.SparseBlock;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A set of centres that finds the nearest one to each row. A tie goes to the lower index. Safe to
 * share between threads; what it derives from the centres is built again after shipping.
 */
public abstract sealed class NearestCenter implements Serializable
    permits DenseNearestCenter, CodedSearch, SparseNearestCenter {
  private final Block centers;

  NearestCenter(Block centers) {
    this.centers = centers;
  }

  /** Dense centres serve dense rows, and sparse centres sparse ones. */
  public static NearestCenter of(Block centers) {
    return centers instanceof SparseBlock sparse
        ? new SparseNearestCenter(sparse)
        : new DenseNearestCenter((DenseBlock) centers);
  }

  public final Block centers() {
    return centers;
  }

  /** The nearest centre of every row. */
  public int[] assign(Block block) {
    int[] rows = new int[block.rows()];
    Arrays.setAll(rows, row -> row);
    int[] nearest = new int[rows.length];
    assign(block, rows, rows.length, nearest, new float[rows.length]);
    return nearest;
  }

  /**
   * Assigns the first {@code count} of the listed rows.
   *
   * @param nearest receives, for each place in the list, the nearest centre
   * @param margins receives, by row, a lower bound on how much farther the runner-up is. It varies
   *     with the machine, so it may save work but must never decide a result.
   */
  public abstract void assign(Block block, int[] rows, int count, int[] nearest, float[] margins);

  /** So many nearest centres of every row, at most all that there are. */
  public abstract Probes rank(Block block, int count);

  public abstract double squaredDistance(Block block, int row, int center);

  /** The float at or below the difference of two distances that are given as squares. */
  static float margin(double nearestAtMost, double runnerUpAtLeast, double unit) {
    return FloatBounds.below((Math.sqrt(runnerUpAtLeast) - Math.sqrt(nearestAtMost)) * unit);
  }
}
