package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.nearest.DenseNearestCenter;
import dev.covey.core.internal.nearest.FloatBounds;
import dev.covey.core.internal.nearest.NearestCenter;
import dev.covey.core.internal.sketch.Sketch;
import dev.covey.core.internal.sketch.SketchKernel;

/**
 * A bound for each row and centre (Elkan 2003): from above for its own, from below for the others.
 * It is for dense rows with more features than centres, where one margin says too little. Bounds
 * are renewed from sketches, because the time goes on fetching rows from memory.
 */
final class CenterBounds extends RowBounds {
  /** A distance between sketches costs as much as scoring this many centres in the kernel. */
  private static final int KERNEL_ADVANTAGE = 3;

  /** Laying a row out for the kernel costs as much as this many such distances. */
  private static final int KERNEL_OVERHEAD = 16;

  private final int k;
  private final Sketch sketch;
  private final float[] uppers;

  /** The place of a row's own centre holds the largest float. */
  private final float[] lowers;

  private final int[] rivals;

  CenterBounds(int rows, int k, Sketch sketch) {
    super(rows);
    this.k = k;
    this.sketch = sketch;
    uppers = new float[rows];
    lowers = new float[rows * k];
    rivals = new int[k + 1];
  }

  @Override
  int prune(Move move, Block block, int[] unsettled) {
    Sketch centers = move.sketch();
    int count = 0;
    for (int row = 0; row < labels.length; row++) {
      int lowest = SketchKernel.BEST.loosen(lowers, row * k, 0, move.distances);
      uppers[row] = Math.nextUp(uppers[row] + move.distances[labels[row]]);
      if (lowest <= Float.floatToRawIntBits(uppers[row])) {
        double own = sketch.estimate(row, centers, labels[row]);
        uppers[row] = sketch.atMost(own);
        if (lowest <= Float.floatToRawIntBits(uppers[row])
            && !settle(move, block, row, sketch.atLeast(own))) {
          unsettled[count++] = row;
        }
      }
    }
    return count;
  }

  /** Measures the centres that might be nearer than the row's own, if they are few. */
  private boolean settle(Move move, Block block, int row, float ownAtLeast) {
    int start = row * k;
    int best = labels[row];
    lowers[start + best] = Float.MAX_VALUE;
    int found = listRivals(row);
    if (found > KERNEL_OVERHEAD + k / KERNEL_ADVANTAGE) {
      return false;
    }
    Sketch centers = move.sketch();
    for (int place = 0; place < found; place++) {
      int rival = rivals[place];
      if (lowers[start + rival] <= uppers[row]) {
        double estimate = sketch.estimate(row, centers, rival);
        lowers[start + rival] = sketch.atLeast(estimate);
        if (sketch.atMost(estimate) < uppers[row]) {
          uppers[row] = sketch.atMost(estimate);
          best = rival;
        }
      }
    }
    lowers[start + labels[row]] = ownAtLeast;
    rivals[found++] = labels[row];
    for (int place = 0; place < found; place++) {
      if (rivals[place] != best && lowers[start + rivals[place]] <= uppers[row]) {
        best =
            nearer(
                move.to, block, row, Math.min(best, rivals[place]), Math.max(best, rivals[place]));
      }
    }
    lowers[start + best] = Float.MAX_VALUE;
    relabel(row, best);
    return true;
  }

  /** Compares the bits, without a branch that could not be predicted. */
  private int listRivals(int row) {
    long upper = Float.floatToRawIntBits(uppers[row]);
    int found = 0;
    for (int center = 0; center < k; center++) {
      rivals[found] = center;
      found += (int) ((Float.floatToRawIntBits(lowers[row * k + center]) - upper - 1) >>> 63);
    }
    return found;
  }

  /** Decides in doubles between two centres that are too close to call. A tie goes to the first. */
  private int nearer(NearestCenter centers, Block block, int row, int first, int second) {
    double toFirst = centers.squaredDistance(block, row, first);
    double toSecond = centers.squaredDistance(block, row, second);
    lowers[row * k + first] = FloatBounds.below(Math.sqrt(toFirst));
    lowers[row * k + second] = FloatBounds.below(Math.sqrt(toSecond));
    uppers[row] = FloatBounds.above(Math.sqrt(Math.min(toFirst, toSecond)));
    return toSecond < toFirst ? second : first;
  }

  @Override
  void assign(NearestCenter centers, Block block, int[] rows, int[] nearest) {
    ((DenseNearestCenter) centers).bound(block, rows, nearest.length, nearest, lowers);
    for (int place = 0; place < nearest.length; place++) {
      int own = rows[place] * k + nearest[place];
      uppers[rows[place]] = lowers[own];
      lowers[own] = Float.MAX_VALUE;
    }
  }
}
