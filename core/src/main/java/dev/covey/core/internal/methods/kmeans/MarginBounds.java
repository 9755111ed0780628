package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.CloseCenters;
import dev.covey.core.internal.centers.FloatBounds;
import dev.covey.core.internal.centers.NearestCenter;

/**
 * One number for each row: its margin over the runner-up (Hamerly 2010, with the two bounds folded
 * into one). A row whose margin is used up tries its centre's neighbours before a full search.
 */
final class MarginBounds extends PruningBounds {
  private final float[] margins;

  MarginBounds(int rows) {
    super(rows);
    margins = new float[rows];
  }

  @Override
  int prune(Move move, Block block, int[] unsettled) {
    int count = 0;
    for (int row = 0; row < margins.length; row++) {
      margins[row] = FloatBounds.less(margins[row], move.drifts[labels[row]]);
      // Counts the row if its margin is not above zero, without an unpredictable branch.
      int bits = Float.floatToRawIntBits(margins[row]);
      unsettled[count] = row;
      count += (bits | (bits - 1)) >>> 31;
    }
    return move.neighbours == null
        ? count
        : askNeighbours(move.neighbours, move.to, block, unsettled, count);
  }

  private int askNeighbours(
      CloseCenters neighbours, NearestCenter centers, Block block, int[] rows, int count) {
    // Apart from the branches that follow, so that the processor fetches many rows at once.
    double[] toOwn = new double[count];
    for (int place = 0; place < count; place++) {
      toOwn[place] = centers.squaredDistance(block, rows[place], labels[rows[place]]);
    }
    int left = 0;
    for (int place = 0; place < count; place++) {
      int row = rows[place];
      int nearest = neighbours.nearest(block, row, labels[row], toOwn[place], margins);
      if (nearest == CloseCenters.UNSURE) {
        rows[left++] = row;
      } else {
        relabel(row, nearest);
      }
    }
    return left;
  }

  @Override
  void assign(NearestCenter centers, Block block, int[] rows, int[] nearest) {
    centers.assign(block, rows, nearest.length, nearest, margins);
  }
}
