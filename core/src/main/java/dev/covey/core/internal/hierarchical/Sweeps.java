package dev.covey.core.internal.hierarchical;

import java.util.stream.IntStream;

/** Spreads the measuring of one row against many over the cores, where that pays. */
final class Sweeps {
  /** Waking another thread costs about as much as going through this many values. */
  private static final int VALUES_PER_THREAD = 150_000;

  private static final int FEWEST_ROWS_PER_THREAD = 64;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Sweeps() {}

  /** Work on the rows [from, to). */
  interface Range {
    void measure(int from, int to);
  }

  static void split(int rows, int valuesPerRow, Range work) {
    long worthwhile =
        Math.min((long) rows * valuesPerRow / VALUES_PER_THREAD, rows / FEWEST_ROWS_PER_THREAD);
    int parts = (int) Math.min(CORES, worthwhile);
    if (parts <= 1) {
      work.measure(0, rows);
    } else {
      IntStream.range(0, parts)
          .parallel()
          .forEach(
              part ->
                  work.measure(
                      (int) ((long) rows * part / parts), (int) ((part + 1L) * rows / parts)));
    }
  }
}
