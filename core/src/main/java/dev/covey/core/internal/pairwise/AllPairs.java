package dev.covey.core.internal.pairwise;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.metric.DenseTargets;
import java.util.stream.IntStream;

/** Measures all the pairs of a sample on every core, in bands of rows that share cached targets. */
public final class AllPairs {
  private static final int BAND = 16;

  private AllPairs() {}

  /** Receives a row's distances. Calls come from several threads, and the array is reused. */
  public interface Visitor {
    void visit(int row, double[] distances);
  }

  /** Visits each row with its distances to all the rows. */
  public static void whole(Sample sample, Visitor visitor) {
    visit(sample, IntStream.range(0, sample.size()).toArray(), false, visitor);
  }

  /** Visits each position in the order with the distances to the rows at the earlier positions. */
  public static void earlier(Sample sample, int[] order, Visitor visitor) {
    visit(sample, order, true, visitor);
  }

  private static void visit(Sample sample, int[] order, boolean earlierOnly, Visitor visitor) {
    int size = order.length;
    DenseTargets targets = sample.distance().to(sample.anchors(order));
    Parallel.inBands(
        size,
        BAND,
        () -> new double[BAND][size],
        (band, first, end) -> {
          for (int from = 0; from < (earlierOnly ? end : size); from += targets.tile()) {
            for (int row = first; row < end; row++) {
              int to = Math.min(from + targets.tile(), earlierOnly ? row : size);
              targets.distances(sample.row(order[row]), Math.min(from, to), to, band[row - first]);
            }
          }
          for (int row = first; row < end; row++) {
            visitor.visit(row, band[row - first]);
          }
        });
  }
}
