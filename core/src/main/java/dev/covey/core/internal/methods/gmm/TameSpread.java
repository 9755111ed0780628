package dev.covey.core.internal.methods.gmm;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Rounding;
import dev.covey.core.internal.methods.soft.Spread;
import dev.covey.core.internal.sample.RowSample;
import java.util.Arrays;

/**
 * The variance of each feature without its wild values, which the regularization is relative to.
 * Where there are none it is the plain variance.
 *
 * @param tamed whether it differs from that for some feature
 */
record TameSpread(double weight, double[] variances, boolean tamed) {
  private static final int MOST_ROWS = 1_000;
  private static final int FEWEST_ROWS = 100;
  private static final int MOST_VALUES = 1 << 20;

  /** A value is wild this many times as far from the median as the middle four fifths are wide. */
  private static final double FENCE = 10;

  /** A sample's variance is seldom so much too low by chance. */
  private static final double INFLATED = 4;

  static TameSpread of(Points points, long seed) {
    Spread plain = Spread.of(points);
    Block sample =
        RowSample.ofValues(
                points,
                Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, MOST_VALUES / points.dimension())),
                seed)
            .block()
            .toDense();
    double[] variances = plain.variances().clone();
    Arrays.setAll(
        variances,
        feature -> variances[feature] == 0 ? 0 : tame(sample, feature, variances[feature]));
    return new TameSpread(plain.weight(), variances, !Arrays.equals(variances, plain.variances()));
  }

  private static double tame(Block sample, int feature, double variance) {
    double[] values = new double[sample.rows()];
    Arrays.setAll(values, row -> sample.value(sample.start(row) + feature));
    // Each distinct row counts once, so neither can many copies of a sentinel widen the middle.
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    if (Rounding.isAllThatParts(median, median + Math.sqrt(variance))) {
      return 0;
    }
    int tail = (sorted.length + 7) / 10;
    double width = sorted[sorted.length - 1 - tail] - sorted[tail];
    if (width == 0) {
      double[] gaps =
          Arrays.stream(values)
              .map(value -> Math.abs(value - median))
              .filter(gap -> gap > 0)
              .sorted()
              .toArray();
      width = gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
    }
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < values.length; row++) {
      double gap = values[row] - median;
      if (Math.abs(gap) <= FENCE * width) {
        weight += sample.weight(row);
        sum += sample.weight(row) * gap;
        squares += sample.weight(row) * gap * gap;
      }
    }
    double tame = squares / weight - sum / weight * (sum / weight);
    return tame > 0 && variance > INFLATED * tame ? tame : variance;
  }
}
