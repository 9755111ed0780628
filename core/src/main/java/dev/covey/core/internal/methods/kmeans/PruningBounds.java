package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.Arrays;

/** Bounds that settle most rows outright, and leave a list of the others to be searched. */
abstract sealed class PruningBounds extends RowBounds permits MarginBounds, GroupBounds {
  PruningBounds(int rows) {
    super(rows);
  }

  @Override
  final void start(NearestCenter centers, Block block) {
    int[] rows = new int[labels.length];
    Arrays.setAll(rows, row -> row);
    assign(centers, block, rows, labels);
  }

  @Override
  final int update(Move move, Block block, int[] rows) {
    int[] nearest = new int[prune(move, block, rows)];
    assign(move.to, block, rows, nearest);
    for (int place = 0; place < nearest.length; place++) {
      relabel(rows[place], nearest[place]);
    }
    return nearest.length;
  }

  /** Settles the rows that the bounds allow, lists the others, and returns their number. */
  abstract int prune(Move move, Block block, int[] unsettled);

  /** Finds the nearest centre of as many listed rows as {@code nearest} holds, and their bounds. */
  abstract void assign(NearestCenter centers, Block block, int[] rows, int[] nearest);
}
