package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.profile.Ranges;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Greedy k-means++ (Arthur and Vassilvitskii 2007) on weighted rows in memory. */
final class PlusPlus {
  /** The multiply-adds above which each step tries fewer rows, down to plain k-means++. */
  private static final double BUDGET = 3e8;

  private static final int LEAST_CENTERS_FOR_SKETCH = 16;

  private static final int LEAST_FEATURES_FOR_SKETCH = 64;

  private PlusPlus() {}

  /** Up to k distinct rows: fewer only if there are no more. */
  static Block choose(Block rows, int k, SplittableRandom random) {
    double workPerTrial = (double) k * (rows.start(rows.rows()) + 4.0 * rows.rows());
    int trials = (int) Math.max(1, Math.min(2 + StrictMath.log(k), BUDGET / workPerTrial));
    boolean sketched =
        k >= LEAST_CENTERS_FOR_SKETCH
            && rows instanceof DenseBlock
            && rows.dimension() >= LEAST_FEATURES_FOR_SKETCH;
    Sketch sketch =
        sketched
            ? new Sketch(
                Frame.around(LocalPoints.of(rows).aggregate(Ranges.pass(rows.dimension()))), rows)
            : null;
    double[] costs = new double[rows.rows()];
    Arrays.setAll(costs, rows::weight);
    int[] chosen = new int[k];
    chosen[0] = pick(costs, sum(costs), random);
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    costs = costsWith(rows, sketch, chosen[0], costs);
    double total = sum(costs);
    int count = 1;
    for (; count < k && total > 0; count++) {
      double[] before = costs;
      double totalBefore = total;
      for (int trial = 0; trial < trials; trial++) {
        int row = pick(before, totalBefore, random);
        double[] after = costsWith(rows, sketch, row, before);
        double totalAfter = sum(after);
        if (trial == 0 || totalAfter < total) {
          chosen[count] = row;
          costs = after;
          total = totalAfter;
        }
      }
    }
    return rows.select(Arrays.copyOf(chosen, count));
  }

  /** An index drawn in proportion to its share of a positive total. */
  static int pick(double[] shares, double total, SplittableRandom random) {
    double left = random.nextDouble() * total;
    int last = 0;
    for (int index = 0; index < shares.length && left >= 0; index++) {
      if (shares[index] > 0) {
        last = index;
        left -= shares[index];
      }
    }
    return last;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  private static double[] costsWith(
      Block rows, @Nullable Sketch sketch, int center, double[] costs) {
    double[] lowered = costs.clone();
    for (int row = 0; row < costs.length; row++) {
      double atLeast = sketch == null ? 0 : sketch.atLeast(sketch.estimate(row, sketch, center));
      if (rows.weight(row) * (atLeast * atLeast) < costs[row]) {
        double cost = rows.weight(row) * SquaredDistance.between(rows, row, rows, center);
        lowered[row] = cost < costs[row] ? cost : costs[row];
      }
    }
    return lowered;
  }
}
