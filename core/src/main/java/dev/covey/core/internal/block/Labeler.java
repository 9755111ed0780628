package dev.covey.core.internal.block;

import java.io.Serializable;

/** A fitted model as the executors see it. A label depends on the row alone. Thread-safe. */
public interface Labeler extends Serializable {
  Labels label(Block block);

  /** At least the clusters and any distances, for models whose other columns are large. */
  default Labels brief(Block block) {
    return label(block);
  }

  /** Whether {@link #brief} leaves columns out. */
  default boolean abridges() {
    return false;
  }

  default int[] clusters(Block block) {
    return brief(block).clusters();
  }
}
