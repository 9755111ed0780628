package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.math.Mergeable;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.sample.LowestRows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What one pass of Lloyd's iteration found. */
final class LloydStatistics implements Serializable, Mergeable<LloydStatistics> {
  static final int SAVED = 0;
  static final int COST = 1;

  /** The rows that joined each cluster, less those that left it. */
  final ClusterSums changes;

  /** The cost that moving rows {@link #SAVED}, and if the pass measured it, the {@link #COST}. */
  final StableSums totals = new StableSums(2);

  final LowestRows farthest;

  /** The rows that no bound spared. It varies between runs; tests use it to prove pruning. */
  long searched;

  private transient int @Nullable [] room;

  LloydStatistics(ClusterSums changes, int farthestRows) {
    this.changes = changes;
    farthest = new LowestRows(farthestRows);
  }

  /** A list that the blocks of a task use in turn, so that it stays in the processor's cache. */
  int[] roomFor(int rows) {
    if (room == null || room.length < rows) {
      room = new int[rows];
    }
    return room;
  }

  /** A range of the clusters. The first also carries all that belongs to none. */
  LloydStatistics piece(int index, int pieces, int farthestRows) {
    LloydStatistics piece = new LloydStatistics(changes.piece(index, pieces), farthestRows);
    if (index == 0) {
      piece.totals.merge(totals);
      piece.farthest.merge(farthest);
      piece.searched = searched;
    }
    return piece;
  }

  @Override
  public LloydStatistics merge(LloydStatistics other) {
    changes.merge(other.changes);
    totals.merge(other.totals);
    farthest.merge(other.farthest);
    searched += other.searched;
    return this;
  }
}
