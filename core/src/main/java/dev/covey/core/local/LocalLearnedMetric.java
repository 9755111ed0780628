package dev.covey.core.local;

import dev.covey.core.InvalidInputException;
import dev.covey.core.MetricForm;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.learn.MetricLearner;
import dev.covey.core.internal.loop.LocalPoints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Mahalanobis metric learned from rows in memory, after Xing, Ng, Jordan and Russell (2003).
 * Cluster the result of {@link #transform} with any Euclidean method.
 *
 * <p>A step costs d operations for each pair, or d^2 in the full form. The metric is one linear map
 * for all the data, so it cannot help where the classes differ in a way that is not linear.
 */
public final class LocalLearnedMetric {
  private final MetricLearner.Result result;

  private LocalLearnedMetric(MetricLearner.Result result) {
    this.result = result;
  }

  /** Learns from pairs, each of two row numbers. */
  public static LocalLearnedMetric fit(
      double[][] rows, int[][] similar, int[][] dissimilar, MetricForm form) {
    LocalPoints.of(rows);
    return new LocalLearnedMetric(
        Budget.givenOrJvm().spend(() -> MetricLearner.learn(rows, similar, dissimilar, form)));
  }

  /** The square matrix L: rows a and b are as far apart as L (a - b) is long. */
  public double[][] map() {
    return Arrays.stream(result.map()).map(double[]::clone).toArray(double[][]::new);
  }

  /** The mean distance of dissimilar pairs, where that of similar ones has a mean square of 1. */
  public double objective() {
    return result.objective();
  }

  /** Maps rows to where Euclidean distance is the learned one. */
  public double[][] transform(double[][] rows) {
    return Arrays.stream(rows).map(this::transform).toArray(double[][]::new);
  }

  private double[] transform(double[] row) {
    if (row.length != result.map().length) {
      throw new InvalidInputException(
          "A row has %s features and the metric has %s. Give the features it was learned on."
              .formatted(row.length, result.map().length));
    }
    return Arrays.stream(result.map())
        .mapToDouble(
            line -> IntStream.range(0, row.length).mapToDouble(f -> line[f] * row[f]).sum())
        .toArray();
  }
}
