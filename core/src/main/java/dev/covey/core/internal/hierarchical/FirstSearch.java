package dev.covey.core.internal.hierarchical;

import dev.covey.core.internal.metric.Columns;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every row's nearest rows, on all the cores. Each pair is measured once and offered to both its
 * rows. A list ends up the same in any order of offers, so the threads' timing does not matter.
 */
final class FirstSearch {
  private static final int BAND = 64;

  private final double[][] rows;
  private final Columns columns;
  private final double[] divisors;
  private final Shortlist[] lists;

  /**
   * The lists' bounds, rounded up. They are read without a lock: a float is never seen half
   * written, and they only fall, so an old value costs only time.
   */
  private final float[] limits;

  /** Takes the rows in both layouts, and the divisors of {@link Centroids}. */
  FirstSearch(double[][] rows, Columns columns, double[] divisors, int length) {
    this.rows = rows;
    this.columns = columns;
    this.divisors = divisors;
    lists =
        Stream.generate(() -> new Shortlist(length)).limit(rows.length).toArray(Shortlist[]::new);
    limits = new float[rows.length];
    Arrays.fill(limits, Float.POSITIVE_INFINITY);
  }

  Shortlist[] run() {
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(Runtime.getRuntime().availableProcessors(), 1 + rows.length / BAND))
        .parallel()
        .forEach(
            worker -> {
              double[] squares = new double[rows.length];
              for (int first = next.getAndAdd(BAND);
                  first < rows.length;
                  first = next.getAndAdd(BAND)) {
                searchBand(first, Math.min(rows.length, first + BAND), squares);
              }
            });
    return lists;
  }

  /** Rows are sorted, so going outwards meets the near ones first and spares most offers. */
  private void searchBand(int first, int end, double[] squares) {
    for (int to = end; to > 0; to -= columns.tile()) {
      int from = Math.max(0, to - columns.tile());
      for (int row = Math.max(first, from); row < end; row++) {
        columns.squares(rows[row], from, Math.min(to, row), squares);
        int other = Math.min(to, row);
        while ((other = previousWithin(row, from, other, squares)) >= from) {
          double distance = squares[other] / (divisors[other] + divisors[row]);
          offer(row, other, distance);
          offer(other, row, distance);
        }
      }
    }
  }

  /** The last row in [from, to) that may belong on either list, or one before them all. */
  private int previousWithin(int row, int from, int to, double[] squares) {
    double limit = limits[row];
    double divisor = divisors[row];
    for (int other = to - 1; other >= from; other--) {
      double sum = divisors[other] + divisor;
      if (squares[other] <= limit * sum || squares[other] <= limits[other] * sum) {
        return other;
      }
    }
    return from - 1;
  }

  private void offer(int row, int other, double distance) {
    if (distance <= limits[row]) {
      synchronized (lists[row]) {
        lists[row].offer(other, distance);
        limits[row] = Math.nextUp((float) lists[row].bound());
      }
    }
  }
}
