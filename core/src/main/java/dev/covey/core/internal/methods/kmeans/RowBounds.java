package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a block remembers between passes: each row's cluster, and bounds that spare searching. */
abstract sealed class RowBounds permits MarginBounds, GroupBounds {
  final int[] labels;

  /** The pass that left these bounds. */
  int pass;

  /** Only set during {@link #follow}, so that the cache holds on to no pass's statistics. */
  private @Nullable Transfers transfers;

  RowBounds(int rows) {
    labels = new int[rows];
  }

  /** Labels every row by a full search, and sets its bounds. */
  final void start(NearestCenter centers, Block block) {
    int[] rows = new int[labels.length];
    Arrays.setAll(rows, row -> row);
    assign(centers, block, rows, labels);
  }

  /**
   * Brings labels and bounds up to date, and returns how many rows needed a full search.
   *
   * @param rows room for a list of all the block's rows
   */
  final int follow(Move move, Block block, int[] rows, Transfers listener) {
    transfers = listener;
    int[] nearest = new int[prune(move, block, rows)];
    assign(move.to, block, rows, nearest);
    for (int place = 0; place < nearest.length; place++) {
      relabel(rows[place], nearest[place]);
    }
    transfers = null;
    return nearest.length;
  }

  final void relabel(int row, int cluster) {
    if (cluster != labels[row]) {
      Objects.requireNonNull(transfers).add(row, labels[row], cluster);
      labels[row] = cluster;
    }
  }

  /** Settles the rows that the bounds allow, lists the others, and returns their number. */
  abstract int prune(Move move, Block block, int[] unsettled);

  /** Finds the nearest centre of as many listed rows as {@code nearest} holds, and their bounds. */
  abstract void assign(NearestCenter centers, Block block, int[] rows, int[] nearest);

  /** Hears of each row that changes its cluster. */
  interface Transfers {
    void add(int row, int from, int to);
  }
}
