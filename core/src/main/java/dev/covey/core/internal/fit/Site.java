package dev.covey.core.internal.fit;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.shard.Shards;
import java.util.List;
import java.util.function.Supplier;

/** Where the rows of a fit lie: in this JVM, or on a cluster. */
public interface Site {
  /** The blocks, for a method whose parts must exchange rows. */
  Shards<Block> shards();

  /** Every block, in the order of the input. The caller knows that they fit. */
  List<Block> inOrder();

  /**
   * The place in the input, from 0, of each of these many rows: all that are usable and have
   * weight.
   */
  int[] places(int rows);

  /** How many shards can be worked on at once. */
  int cores();

  /** The shards that the user asked for; 0 if none. */
  default int partitions() {
    return 0;
  }

  /** The most values of a model that may be sent to every task. */
  default long broadcastValues() {
    return Long.MAX_VALUE;
  }

  /** The memory that a task may use, if it is not that of the fit's own {@link Budget}. */
  default double taskBytes() {
    return Budget.current().bytes();
  }

  /** Runs this when the rows are freed. */
  default void onClose(Runnable release) {}

  /** Does work whose time counts as "seed" and not as "fit". */
  default <T> T seeding(Supplier<T> work) {
    return work.get();
  }

  /** Does work whose time counts as "measure". */
  default <T> T measuring(Supplier<T> work) {
    return work.get();
  }
}
