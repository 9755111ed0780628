package dev.covey.core.internal.budget;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Spreads work on rows over the cores of this JVM, where that pays. */
public final class Parallel {
  /** Sharing with another thread costs about as much as going through this many values. */
  private static final int VALUES_PER_THREAD = 40_000;

  /** So that a thread which starts late, or is held up, keeps the others waiting less. */
  private static final int PARTS_PER_THREAD = 4;

  private static final int FEWEST_ROWS_PER_THREAD = 64;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Parallel() {}

  /** Work on the rows [from, to). */
  public interface Range {
    void measure(int from, int to);
  }

  /** Work on the rows [from, to), with scratch space that belongs to the thread. */
  public interface Band<S> {
    void measure(S scratch, int from, int to);
  }

  public static int count() {
    return CORES;
  }

  /** The results of so many pieces of work, in their order. */
  public static <R> List<R> map(int pieces, IntFunction<R> work) {
    return IntStream.range(0, pieces).parallel().mapToObj(work).toList();
  }

  /** Hands out bands of rows to whichever thread is free, since they can differ in cost. */
  public static <S> void inBands(int rows, int band, Supplier<S> scratch, Band<S> work) {
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(CORES, 1 + rows / (2 * FEWEST_ROWS_PER_THREAD)))
        .parallel()
        .forEach(
            worker -> {
              S own = scratch.get();
              for (int from = next.getAndAdd(band); from < rows; from = next.getAndAdd(band)) {
                work.measure(own, from, Math.min(rows, from + band));
              }
            });
  }

  /** Divides the measuring of one row against many into equal parts. */
  public static void split(int rows, int valuesPerRow, Range work) {
    long worthwhile =
        Math.min((long) rows * valuesPerRow / VALUES_PER_THREAD, rows / FEWEST_ROWS_PER_THREAD);
    int threads = (int) Math.min(CORES, worthwhile);
    if (threads <= 1) {
      work.measure(0, rows);
    } else {
      int parts = (int) Math.min(threads * PARTS_PER_THREAD, rows / FEWEST_ROWS_PER_THREAD);
      Crew.run(
          parts,
          threads,
          part ->
              work.measure((int) ((long) rows * part / parts), (int) ((part + 1L) * rows / parts)));
    }
  }
}
