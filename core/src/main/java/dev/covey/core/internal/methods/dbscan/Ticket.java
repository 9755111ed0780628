package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.Rows;
import java.io.Serializable;

/** Which of a block's rows became which points of a region, so that their labels can go back. */
final class Ticket implements Serializable {
  /** Where the block is, and its {@link Block#mark}. */
  final int shard;

  final long mark;

  /** The first row of each distinct point. */
  final int[] rows;

  /** For each of those, its point's number, or on the way back its {@link BlockLabels#code}. */
  final int[] points;

  Ticket(int shard, long mark, int[] rows, int[] points) {
    this.shard = shard;
    this.mark = mark;
    this.rows = rows;
    this.points = points;
  }

  /** The same rows, with what a table says of their points. */
  Ticket through(int[] table) {
    return new Ticket(shard, mark, rows, Rows.pick(table, points));
  }
}
