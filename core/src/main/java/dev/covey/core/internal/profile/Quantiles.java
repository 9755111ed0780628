package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Exact quantiles of every feature, as R's default (Hyndman and Fan's type 7) gives them for the
 * rows with each repeated by its weight.
 *
 * <p>Each pass counts the values within a window around every order statistic still sought, and
 * narrows the window to the values of one bucket. That takes three to eight passes on most data,
 * and memory that does not grow with the rows.
 */
public final class Quantiles {
  private static final int BUCKETS_IN_ALL = 1 << 19;
  private static final int MOST_BUCKETS = 1 << 10;
  private static final int FEWEST_BUCKETS = 4;

  private final int dimension;
  private final int ranks;
  private final double unitsPerWeight;

  // For each feature and rank: the window of keys, and the weight within it that lies below.
  private final long[] lows;
  private final long[] highs;
  private final long[] below;

  private Quantiles(Ranges ranges, double[] positions) {
    dimension = ranges.dimension();
    ranks = positions.length;
    // Whole units add up exactly, in any order.
    unitsPerWeight = Moments.shrinkFor(ranges.totalWeight()) * 0x1p61;
    lows = new long[dimension * ranks];
    highs = new long[lows.length];
    below = new long[lows.length];
    double unitsPerCopy = ranges.totalWeight() / ranges.copies() * unitsPerWeight;
    for (int target = 0; target < lows.length; target++) {
      lows[target] = key(ranges.minimum(target / ranks));
      highs[target] = key(ranges.maximum(target / ranks));
      below[target] = (long) ((positions[target % ranks] + 0.5) * unitsPerCopy);
    }
  }

  /** The quantile of each feature for each probability, indexed by probability first. */
  public static double[][] of(Points points, Ranges ranges, double... probabilities) {
    double last = ranges.copies() - 1;
    double[] positions = new double[2 * probabilities.length];
    for (int i = 0; i < probabilities.length; i++) {
      positions[2 * i] = Math.floor(last * probabilities[i]);
      positions[2 * i + 1] = Math.min(last, Math.ceil(last * probabilities[i]));
    }
    Quantiles search = new Quantiles(ranges, positions);
    while (!Arrays.equals(search.lows, search.highs)) {
      search.narrow(points);
    }
    double[][] quantiles = new double[probabilities.length][search.dimension];
    for (int i = 0; i < probabilities.length; i++) {
      double fraction = last * probabilities[i] - positions[2 * i];
      for (int feature = 0; feature < search.dimension; feature++) {
        double lower = value(search.lows[feature * search.ranks + 2 * i]);
        double upper = value(search.lows[feature * search.ranks + 2 * i + 1]);
        quantiles[i][feature] = lower + fraction * (upper - lower);
      }
    }
    return quantiles;
  }

  private void narrow(Points points) {
    int[] windowOf = new int[lows.length];
    int[] firstWindow = new int[dimension + 1];
    long[] bounds = new long[2 * lows.length];
    int windows = 0;
    for (int target = 0; target < lows.length; target++) {
      boolean shared =
          target % ranks > 0
              && lows[target] == lows[target - 1]
              && highs[target] == highs[target - 1];
      if (lows[target] != highs[target] && !shared) {
        bounds[2 * windows] = lows[target];
        bounds[2 * windows++ + 1] = highs[target];
      }
      windowOf[target] = windows - 1;
      firstWindow[target / ranks + 1] = windows;
    }
    int buckets =
        Math.max(
            FEWEST_BUCKETS,
            Math.min(MOST_BUCKETS, Integer.highestOneBit(BUCKETS_IN_ALL / windows)));
    Counting pass =
        new Counting(firstWindow, Arrays.copyOf(bounds, 2 * windows), buckets, unitsPerWeight);
    Histogram found = points.aggregate(pass);
    for (int feature = 0; feature < dimension; feature++) {
      pass.count(found, feature, 0, found.total - found.nonZero[feature]);
    }
    for (int target = 0; target < lows.length; target++) {
      if (lows[target] != highs[target]) {
        choose(target, found, windowOf[target] * buckets, buckets);
      }
    }
  }

  /** Moves a window to the bucket that holds its order statistic, or else to the last in use. */
  private void choose(int target, Histogram found, int first, int buckets) {
    long remaining = below[target];
    for (int bucket = first; bucket < first + buckets && remaining >= 0; bucket++) {
      if (found.weights[bucket] > 0) {
        lows[target] = found.lows[bucket];
        highs[target] = found.highs[bucket];
        below[target] = remaining;
        remaining -= found.weights[bucket];
      }
    }
  }

  /** A long that orders as the double does. */
  private static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ (bits >> 63 & Long.MAX_VALUE);
  }

  private static double value(long key) {
    return Double.longBitsToDouble(key ^ (key >> 63 & Long.MAX_VALUE));
  }

  private static final class Histogram implements Serializable {
    final long[] weights;
    final long[] lows;
    final long[] highs;
    final long[] nonZero;
    long total;

    Histogram(int buckets, int dimension) {
      weights = new long[buckets];
      lows = new long[buckets];
      highs = new long[buckets];
      nonZero = new long[dimension];
      Arrays.fill(lows, Long.MAX_VALUE);
      Arrays.fill(highs, Long.MIN_VALUE);
    }

    void add(int bucket, long weight, long low, long high) {
      weights[bucket] += weight;
      lows[bucket] = Math.min(lows[bucket], low);
      highs[bucket] = Math.max(highs[bucket], high);
    }
  }

  /** Counts the values that are not zero. The zeros are what is left of the total. */
  private record Counting(int[] firstWindow, long[] bounds, int buckets, double unitsPerWeight)
      implements Pass<Histogram> {

    @Override
    public Histogram zero() {
      return new Histogram(bounds.length / 2 * buckets, firstWindow.length - 1);
    }

    @Override
    public void add(Histogram found, Block block) {
      int[] features = block instanceof SparseBlock sparse ? sparse.features() : null;
      double[] values = block.borrowValues();
      for (int row = 0; row < block.rows(); row++) {
        long weight = (long) Math.ceil(block.weight(row) * unitsPerWeight);
        found.total += weight;
        int start = block.start(row);
        int end = block.start(row + 1);
        for (int at = start; at < end; at++) {
          if (values[at] != 0) {
            int feature = features == null ? at - start : features[at];
            found.nonZero[feature] += weight;
            count(found, feature, values[at], weight);
          }
        }
      }
    }

    void count(Histogram found, int feature, double value, long weight) {
      long key = key(value);
      for (int window = firstWindow[feature];
          weight > 0 && window < firstWindow[feature + 1];
          window++) {
        long low = bounds[2 * window];
        long high = bounds[2 * window + 1];
        if (key >= low && key <= high) {
          int shift =
              Math.max(
                  0,
                  Long.SIZE
                      - Long.numberOfLeadingZeros(high - low)
                      - Integer.numberOfTrailingZeros(buckets));
          found.add(window * buckets + (int) ((key - low) >>> shift), weight, key, key);
        }
      }
    }

    @Override
    public Histogram merge(Histogram left, Histogram right) {
      for (int bucket = 0; bucket < left.weights.length; bucket++) {
        left.add(bucket, right.weights[bucket], right.lows[bucket], right.highs[bucket]);
      }
      Arrays.setAll(left.nonZero, feature -> left.nonZero[feature] + right.nonZero[feature]);
      left.total += right.total;
      return left;
    }
  }
}
