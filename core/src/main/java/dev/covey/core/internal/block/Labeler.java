package dev.covey.core.internal.block;

import java.io.Serializable;

/** A fitted model as the executors see it. A label depends on the row alone. Thread-safe. */
public interface Labeler extends Serializable {
  Labels label(Block block);

  /** The clusters alone, for models that can skip the other columns. */
  default int[] clusters(Block block) {
    return label(block).clusters();
  }
}
