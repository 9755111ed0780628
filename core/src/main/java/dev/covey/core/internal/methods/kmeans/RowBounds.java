package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a block remembers between passes: each row's cluster, and bounds that spare searching. */
abstract sealed class RowBounds permits PruningBounds, ManyBounds {
  final int[] labels;

  /** The pass that left these bounds. */
  int pass;

  /** Only set during {@link #follow}, so that the cache holds on to no pass's statistics. */
  private @Nullable Transfers transfers;

  RowBounds(int rows) {
    labels = new int[rows];
  }

  /** Labels every row by a full search, and sets its bounds. */
  abstract void start(NearestCenter centers, Block block);

  /**
   * Brings labels and bounds up to date, and returns how many rows needed a full search.
   *
   * @param rows room for a list of all the block's rows
   */
  final int follow(Move move, Block block, int[] rows, Transfers listener) {
    transfers = listener;
    int searched = update(move, block, rows);
    transfers = null;
    return searched;
  }

  final void relabel(int row, int cluster) {
    if (cluster != labels[row]) {
      Objects.requireNonNull(transfers).add(row, labels[row], cluster);
      labels[row] = cluster;
    }
  }

  /** The work of {@link #follow}, which changes labels through {@link #relabel}. */
  abstract int update(Move move, Block block, int[] room);

  enum Kind {
    MARGIN,
    GROUPS,
    MANY
  }

  /** Hears of each row that changes its cluster. */
  interface Transfers {
    void add(int row, int from, int to);
  }
}
