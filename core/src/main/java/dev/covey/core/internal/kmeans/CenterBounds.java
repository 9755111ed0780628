package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.nearest.DenseNearestCenter;
import dev.covey.core.internal.nearest.FloatBounds;
import dev.covey.core.internal.nearest.NearestCenter;

/**
 * A bound for each row and centre (Elkan 2003): from above for its own, from below for the others.
 * It is for dense rows with at least as many features as centres, where it takes at most half the
 * memory of the rows, and where one margin says too little.
 */
final class CenterBounds extends RowBounds {
  /** With more than one centre in this many to check, the kernel is quicker. */
  private static final int KERNEL_ADVANTAGE = 10;

  private final int k;
  private final float[] bounds;
  private final int[] rivals;

  CenterBounds(int rows, int k) {
    super(rows);
    this.k = k;
    bounds = new float[rows * k];
    rivals = new int[k];
  }

  @Override
  int prune(Move move, Block block, int[] unsettled) {
    int count = 0;
    for (int row = 0; row < labels.length; row++) {
      int found = loosen(row, move.distances);
      if (found > 0 && !settle(move.to, block, row, found)) {
        unsettled[count++] = row;
      }
    }
    return count;
  }

  /** Loosens a row's bounds, lists the centres that might now be nearer, and counts them. */
  private int loosen(int row, float[] moved) {
    int start = row * k;
    int own = labels[row];
    float upper = Math.nextUp(bounds[start + own] + moved[own]);
    bounds[start + own] = Float.MAX_VALUE;
    int found = 0;
    for (int center = 0; center < k; center++) {
      float lower = FloatBounds.less(bounds[start + center], moved[center]);
      bounds[start + center] = lower;
      if (!(lower > upper) && center != own) {
        rivals[found++] = center;
      }
    }
    bounds[start + own] = upper;
    return found;
  }

  /** Measures the rivals that remain once the row's own distance is known, if they are few. */
  private boolean settle(NearestCenter centers, Block block, int row, int found) {
    if (found > 1 + 3 * k / KERNEL_ADVANTAGE) {
      return false;
    }
    int start = row * k;
    int best = labels[row];
    double least = centers.squaredDistance(block, row, best);
    float upper = FloatBounds.above(Math.sqrt(least));
    int remaining = 0;
    for (int place = 0; place < found; place++) {
      remaining += bounds[start + rivals[place]] > upper ? 0 : 1;
    }
    if (remaining > 1 + k / KERNEL_ADVANTAGE) {
      return false;
    }
    bounds[start + best] = FloatBounds.below(Math.sqrt(least));
    for (int place = 0; place < found; place++) {
      int rival = rivals[place];
      if (!(bounds[start + rival] > upper)) {
        double distance = centers.squaredDistance(block, row, rival);
        bounds[start + rival] = FloatBounds.below(Math.sqrt(distance));
        if (distance < least || (distance == least && rival < best)) {
          best = rival;
          least = distance;
          upper = FloatBounds.above(Math.sqrt(least));
        }
      }
    }
    labels[row] = best;
    bounds[start + best] = upper;
    return true;
  }

  @Override
  void assign(NearestCenter centers, Block block, int[] rows, int[] nearest) {
    ((DenseNearestCenter) centers).bound(block, rows, nearest.length, nearest, bounds);
  }
}
