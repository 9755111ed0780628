package dev.covey.core.local;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import java.util.function.Supplier;

/**
 * Bounds the threads and the memory of local fits, which otherwise take every core and up to 60% of
 * the heap. Use it where several run at once, as inside Spark tasks. The model is the same under
 * any number of threads.
 *
 * <pre>{@code
 * LocalKMeans model = LocalLimits.within(1, 256 << 20, () -> LocalKMeans.fit(rows, options));
 * }</pre>
 */
public final class LocalLimits {
  private LocalLimits() {}

  /**
   * Does work whose fits and predictions keep to these limits.
   *
   * @param threads the most that work at once, the calling one included
   * @param bytes for a fit's tables and sums, besides a copy of its rows. A fit that needs more is
   *     refused before it allocates them.
   */
  public static <T> T within(int threads, long bytes, Supplier<T> work) {
    if (threads < 1 || bytes < 1) {
      throw new InvalidInputException(
          "A fit cannot run on %s threads in %s bytes. Give at least 1 of each."
              .formatted(threads, bytes));
    }
    return Budget.of(threads, (double) bytes).spend(work);
  }
}
