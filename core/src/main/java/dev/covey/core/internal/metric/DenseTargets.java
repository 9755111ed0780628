package dev.covey.core.internal.metric;

import dev.covey.core.internal.block.Block;

/** Targets that take plain arrays, and that can be reordered to keep a shrinking set together. */
public interface DenseTargets extends Targets {
  /** Sets {@code out[j]} to the distance from the row to target j, for j in [from, to). */
  void distances(double[] row, int from, int to, double[] out);

  @Override
  default void distances(Block block, int row, int from, int to, double[] out) {
    distances(block.row(row), from, to, out);
  }

  /** Overwrites the target at {@code to} with the one at {@code from}. */
  void move(int from, int to);
}
