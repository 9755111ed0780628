package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.nearest.NearestCenter;
import java.util.Arrays;

/** What a block remembers between passes: each row's cluster, and bounds that spare searching. */
abstract sealed class RowBounds permits MarginBounds, CenterBounds {
  final int[] labels;

  /** The pass that left these bounds. */
  int pass;

  RowBounds(int rows) {
    labels = new int[rows];
  }

  /** Labels every row by a full search, and sets its bounds. */
  final void start(NearestCenter centers, Block block) {
    int[] rows = new int[labels.length];
    Arrays.setAll(rows, row -> row);
    search(centers, block, rows, rows.length);
  }

  /** Brings labels and bounds up to date, and returns how many rows needed a full search. */
  final int follow(Move move, Block block) {
    int[] rows = new int[labels.length];
    int count = prune(move, block, rows);
    search(move.to, block, rows, count);
    return count;
  }

  private void search(NearestCenter centers, Block block, int[] rows, int count) {
    int[] nearest = new int[count];
    assign(centers, block, rows, nearest);
    for (int place = 0; place < count; place++) {
      labels[rows[place]] = nearest[place];
    }
  }

  /** Settles the rows that the bounds allow, lists the others, and returns their number. */
  abstract int prune(Move move, Block block, int[] unsettled);

  /** Finds the nearest centre of as many listed rows as {@code nearest} holds, and their bounds. */
  abstract void assign(NearestCenter centers, Block block, int[] rows, int[] nearest);
}
