package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.centers.Drifts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The centres of the last few passes, as many as there is room for. It changes only the speed. */
final class Trail {
  private static final double SHARE_OF_BUDGET = 1.0 / 16;

  private final Deque<Block> newestFirst = new ArrayDeque<>();
  private final int length;

  Trail(Block start) {
    double fitting =
        SHARE_OF_BUDGET * Budget.current().bytes() / Double.BYTES / start.start(start.rows());
    length = (int) Math.max(1, Math.min(Drifts.MOST_AGE, fitting));
  }

  void add(Block centers) {
    newestFirst.addFirst(centers);
    if (newestFirst.size() > length) {
      newestFirst.removeLast();
    }
  }

  Drifts to(Block centers) {
    return new Drifts(centers, List.copyOf(newestFirst), length);
  }
}
