package dev.covey.core.internal.metric;

import dev.covey.core.internal.block.Block;

/**
 * Rows laid out for measuring the distance from another row to many of them at once. Any number of
 * threads may measure at the same time.
 */
public interface Targets {
  /** The number of targets. */
  int size();

  /**
   * How many targets stay in the processor's cache. To compare many rows with many targets, run all
   * the rows over a range of this length before going on to the next range.
   */
  int tile();

  /** Sets {@code out[j]} to the distance from a row to target j, for j in [from, to). */
  void distances(Block block, int row, int from, int to, double[] out);
}
