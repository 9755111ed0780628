package dev.covey.core.internal.metric;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import java.util.Arrays;

/**
 * Sparse targets behind an inverted index. A distance starts from the two rows' own sizes and is
 * corrected for the features that they share, so the zeros cost nothing.
 */
final class SparseTargets implements Targets {
  /** A result this small beside the rows' sizes has lost its digits, and is worked out again. */
  private static final double CANCELLED = 1e-6;

  private final Metric metric;
  private final SparseBlock targets;
  private final double[] sizes;

  /** A feature in the high half and a target in the low half, sorted. */
  private final long[] postings;

  private final double[] values;

  SparseTargets(Metric metric, SparseBlock targets) {
    this.metric = metric;
    this.targets = targets;
    sizes = new double[targets.rows()];
    postings = new long[targets.start(targets.rows())];
    values = new double[postings.length];
    for (int target = 0; target < sizes.length; target++) {
      sizes[target] = sizeOf(targets, target);
      for (int at = targets.start(target); at < targets.start(target + 1); at++) {
        postings[at] = posting(targets.features()[at], target);
      }
    }
    long[] byTarget = postings.clone();
    Arrays.sort(postings);
    for (int at = 0; at < byTarget.length; at++) {
      values[Arrays.binarySearch(postings, byTarget[at])] = targets.values()[at];
    }
  }

  /** Whether the metric is a sum over features to which two zeros add nothing. */
  static boolean supports(Metric metric) {
    return switch (metric) {
      case EUCLIDEAN, SQEUCLIDEAN, MANHATTAN, COSINE, CORRELATION -> true;
      default -> false;
    };
  }

  @Override
  public int size() {
    return sizes.length;
  }

  @Override
  public int tile() {
    return Math.max(1, sizes.length);
  }

  @Override
  public void distances(Block block, int row, int from, int to, double[] out) {
    SparseBlock query = block instanceof SparseBlock sparse ? sparse : block.select(row).toSparse();
    int queryRow = query == block ? row : 0;
    double size = sizeOf(query, queryRow);
    for (int j = from; j < to; j++) {
      out[j] = size + sizes[j];
    }
    for (int at = query.start(queryRow); at < query.start(queryRow + 1); at++) {
      correct(query.features()[at], query.values()[at], from, to, out);
    }
    for (int j = from; j < to; j++) {
      if (out[j] < CANCELLED * (size + sizes[j])) {
        out[j] = direct(query, queryRow, j);
      }
    }
    if (metric != Metric.MANHATTAN) {
      ColumnTargets.fromSquares(metric, from, to, out);
    }
  }

  /** The same bits whichever of two rows is the target. */
  private void correct(int feature, double x, int from, int to, double[] out) {
    int found = Arrays.binarySearch(postings, posting(feature, from));
    long end = posting(feature, to);
    for (int at = found < 0 ? -found - 1 : found;
        at < postings.length && postings[at] < end;
        at++) {
      out[(int) postings[at]] += term(x - values[at]) - (term(x) + term(values[at]));
    }
  }

  private double direct(SparseBlock query, int row, int target) {
    int left = query.start(row);
    int right = targets.start(target);
    double sum = 0;
    while (left < query.start(row + 1) || right < targets.start(target + 1)) {
      int ours = left < query.start(row + 1) ? query.features()[left] : Integer.MAX_VALUE;
      int theirs =
          right < targets.start(target + 1) ? targets.features()[right] : Integer.MAX_VALUE;
      double x = ours <= theirs ? query.values()[left++] : 0;
      sum += term(theirs <= ours ? x - targets.values()[right++] : x);
    }
    return sum;
  }

  private double sizeOf(SparseBlock block, int row) {
    double sum = 0;
    for (int at = block.start(row); at < block.start(row + 1); at++) {
      sum += term(block.values()[at]);
    }
    return sum;
  }

  private double term(double difference) {
    return metric == Metric.MANHATTAN ? Math.abs(difference) : difference * difference;
  }

  private static long posting(int feature, int target) {
    return (long) feature << Integer.SIZE | target;
  }
}
