package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.StableSums;

/** What to put where a value is missing: a number's mean, and a category's commonest code. */
public final class TypicalValues {
  private TypicalValues() {}

  /**
   * Takes one pass over points in which NaN marks a missing value. A feature with no value at all
   * gets NaN.
   *
   * @param levels for each feature, its number of categories, or 0 if it is a number
   */
  public static double[] of(Points points, Ranges ranges, int[] levels) {
    int[] starts = new int[levels.length + 1];
    for (int feature = 0; feature < levels.length; feature++) {
      starts[feature + 1] = starts[feature] + 1 + Math.max(1, levels[feature]);
    }
    StableSums sums = points.aggregate(new Summing(starts, levels));
    double[] typical = new double[levels.length];
    for (int feature = 0; feature < levels.length; feature++) {
      int start = starts[feature];
      double present = ranges.totalWeight() - sums.get(start);
      double low = ranges.minimum(feature);
      double high = ranges.maximum(feature);
      if (low > high) {
        typical[feature] = Double.NaN;
      } else if (levels[feature] == 0) {
        typical[feature] =
            present > 0 ? Math.max(low, Math.min(high, sums.get(start + 1) / present)) : low;
      } else {
        typical[feature] = commonest(sums, start + 1, levels[feature], present);
      }
    }
    return typical;
  }

  /** Sparse rows do not store code 0, so its weight is what the other codes leave. */
  private static int commonest(StableSums sums, int start, int levels, double present) {
    double most = present;
    for (int code = 1; code < levels; code++) {
      most -= sums.get(start + code);
    }
    int best = 0;
    for (int code = 1; code < levels; code++) {
      if (sums.get(start + code) > most) {
        most = sums.get(start + code);
        best = code;
      }
    }
    return best;
  }

  /** For each feature: the weight that lacks it, then its sum or the weight of each code. */
  private record Summing(int[] starts, int[] levels) implements Pass.Merging<StableSums> {
    @Override
    public StableSums zero() {
      return new StableSums(starts[levels.length]);
    }

    @Override
    public void add(StableSums sums, Block block) {
      for (int row = 0; row < block.rows(); row++) {
        double weight = block.weight(row);
        for (int at = block.start(row); at < block.start(row + 1); at++) {
          int feature =
              block instanceof SparseBlock sparse ? sparse.features()[at] : at - block.start(row);
          double value = block.values()[at];
          if (Double.isNaN(value)) {
            sums.add(starts[feature], weight);
          } else if (levels[feature] == 0) {
            sums.add(starts[feature] + 1, weight * value);
          } else {
            sums.add(starts[feature] + 1 + (int) value, weight);
          }
        }
      }
    }
  }
}
