package dev.covey.internal.io.typed;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts batches of added rows where the units of a file end. */
public final class Dealer {
  private final Iterator<NewRows> batches;
  private @Nullable NewRows open;
  private int next;

  public Dealer(Iterator<NewRows> batches) {
    this.batches = batches;
  }

  /** Returns false if there are not so many rows left. */
  public boolean deal(long rows, List<? extends ColumnSink> sinks) throws IOException {
    for (long left = rows; left > 0; ) {
      if (!hasRows()) {
        return false;
      }
      NewRows batch = Objects.requireNonNull(open);
      int count = (int) Math.min(left, batch.size() - next);
      batch.encode(next, next + count, sinks);
      next += count;
      left -= count;
    }
    return true;
  }

  public boolean hasRows() {
    while (open == null || next == open.size()) {
      if (!batches.hasNext()) {
        return false;
      }
      open = batches.next();
      next = 0;
    }
    return true;
  }
}
