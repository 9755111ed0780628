package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Turns weights into integers, whose sums do not depend on the order of the terms.
 *
 * <p>A point has three amounts: its <em>mass</em>, for the test of a core point; its <em>size</em>,
 * for ordering clusters; and its number of <em>rows</em>. Without weights they are one number.
 */
public final class Weighing implements Serializable {
  private static final int MASS_BITS = 50;
  private static final int SIZE_BITS = 60;
  private static final long CEILING = 1L << 61;

  private final boolean weighted;
  private final int minPoints;
  private final int massShift;
  private final int sizeShift;

  private Weighing(boolean weighted, int minPoints, double totalBound) {
    this.weighted = weighted;
    this.minPoints = minPoints;
    this.massShift = weighted ? MASS_BITS - Math.getExponent((double) minPoints) : 0;
    this.sizeShift = SIZE_BITS - 1 - Math.getExponent(totalBound);
  }

  /** Makes one pass over the weights. */
  public static Weighing of(Points points, int minPoints) {
    double heaviest = points.aggregate(new Heaviest())[0];
    return new Weighing(heaviest >= 0, minPoints, Math.max(0, heaviest) * points.rows());
  }

  /** The number of amounts kept for a point. */
  public int width() {
    return weighted ? 3 : 1;
  }

  /** The mass within reach of a core point. */
  public long threshold() {
    return (long) minPoints << massShift;
  }

  /** The amounts of each row. Mass is rounded up, so that three thirds make a whole. */
  public long[] weigh(Block block) {
    long[] amounts = new long[block.rows() * width()];
    Arrays.fill(amounts, 1);
    for (int row = 0; weighted && row < block.rows(); row++) {
      double weight = block.weight(row);
      amounts[row * width()] = (long) Math.ceil(Math.scalb(Math.min(weight, minPoints), massShift));
      amounts[row * width() + 1] = Math.round(Math.scalb(weight, sizeShift));
    }
    return amounts;
  }

  public long mass(long[] amounts, int point) {
    return amounts[point * width()];
  }

  public long size(long[] amounts, int point) {
    return amounts[point * width() + width() / 2];
  }

  /** A point's weight. */
  double weight(long[] amounts, int point) {
    if (!weighted) {
      return (double) size(amounts, point);
    }
    // A size is coarse beside a very heavy row. A mass is fine, but stops at the threshold.
    double fine = Math.scalb((double) mass(amounts, point), -massShift);
    return fine < minPoints
        ? fine
        : Math.max(fine, Math.scalb((double) size(amounts, point), -sizeShift));
  }

  public int minPoints() {
    return minPoints;
  }

  public long rows(long[] amounts, int point) {
    return amounts[point * width() + width() - 1];
  }

  /** A sum that stops far above any threshold instead of overflowing. */
  public static long add(long first, long second) {
    return Math.min(CEILING, first + second);
  }

  /** The largest weight, or -1 if no block has weights. */
  private record Heaviest() implements Pass<double[]> {
    @Override
    public double[] zero() {
      return new double[] {-1};
    }

    @Override
    public void add(double[] found, Block block) {
      double[] weights = block.weights();
      if (weights != null) {
        found[0] = Math.max(found[0], Arrays.stream(weights).max().orElse(0));
      }
    }

    @Override
    public double[] merge(double[] left, double[] right) {
      return left[0] >= right[0] ? left : right;
    }
  }
}
