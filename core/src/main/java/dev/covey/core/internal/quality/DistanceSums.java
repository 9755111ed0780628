package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.metric.Distance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weighted sums of distances from some rows of a block to each group of its rows. The distance
 * between two of the chosen rows is worked out once. The work is spread over the cores in a fixed
 * order, so the sums do not depend on how many there are.
 */
final class DistanceSums {
  /** The chosen rows are cut into this many bands, and a band belongs to one thread at a time. */
  private static final int BANDS = 8;

  private final Block block;
  private final int[] groups;
  private final int[] chosen;
  private final double[] chosenWeights;

  /** For each chosen row, the place after the last one of its group. */
  private final int[] groupEnds;

  private final BatchedTargets targets;
  private final double[][] sums;

  /**
   * Sums for the rows from {@code from} to {@code to}.
   *
   * @param groups the group of each row of the block, below {@code groupCount}
   */
  DistanceSums(Block block, int[] groups, int groupCount, int from, int to, Distance distance) {
    this.block = block;
    this.groups = groups;
    chosen =
        IntStream.range(from, to)
            .boxed()
            .sorted(Comparator.comparingInt(row -> groups[row]))
            .mapToInt(Integer::intValue)
            .toArray();
    chosenWeights = Arrays.stream(chosen).mapToDouble(block::weight).toArray();
    groupEnds = new int[chosen.length];
    for (int place = chosen.length - 1; place >= 0; place--) {
      boolean last =
          place + 1 == chosen.length || groups[chosen[place + 1]] != groups[chosen[place]];
      groupEnds[place] = last ? place + 1 : groupEnds[place + 1];
    }
    targets = new BatchedTargets(block, chosen, distance);
    sums = new double[groupCount][chosen.length];

    // In each round the pairs of bands whose numbers have the same sum share no band.
    for (int round = 0; round < BANDS; round++) {
      int sum = round;
      Parallel.each(BANDS, band -> addBands(band, (sum - band + BANDS) % BANDS));
    }
    int[] others =
        IntStream.range(0, block.rows()).filter(row -> row < from || row >= to).toArray();
    Parallel.each(BANDS, band -> addOthers(band, others));
  }

  /** The block's row at each place. */
  int[] rows() {
    return chosen;
  }

  /** The sum from the row at each place to the rows of some groups. Not always a copy. */
  double[] toGroups(List<Integer> some) {
    double[] total = some.size() == 1 ? sums[some.get(0)] : sums[some.get(0)].clone();
    for (int group : some.subList(1, some.size())) {
      for (int place = 0; place < total.length; place++) {
        total[place] += sums[group][place];
      }
    }
    return total;
  }

  /** Bands begin where panels do. */
  private int bandStart(int band) {
    int panels = (chosen.length + PanelKernel.WIDTH - 1) / PanelKernel.WIDTH;
    return Math.min(chosen.length, panels * band / BANDS * PanelKernel.WIDTH);
  }

  private void addBands(int lower, int upper) {
    if (lower > upper) {
      return;
    }
    double[][] distances = targets.room();
    for (int start = bandStart(upper); start < bandStart(upper + 1); start += targets.tile()) {
      int end = Math.min(bandStart(upper + 1), start + targets.tile());
      int last = Math.min(bandStart(lower + 1), end - 1);
      for (int first = bandStart(lower); first < last; first += PanelKernel.ROWS) {
        int[] rows = Arrays.copyOfRange(chosen, first, Math.min(last, first + PanelKernel.ROWS));
        targets.distances(rows, Math.max(start, first), end, distances);
        for (int at = 0; at < rows.length; at++) {
          addBothWays(first + at, Math.max(start, first + at + 1), end, distances[at]);
        }
      }
    }
  }

  private void addBothWays(int place, int from, int to, double[] distances) {
    addToTargets(chosen[place], from, to, distances);
    for (int next = from; next < to; next = groupEnds[next]) {
      sums[groups[chosen[next]]][place] +=
          weightedSum(distances, next, Math.min(to, groupEnds[next]));
    }
  }

  private void addOthers(int band, int[] others) {
    double[][] distances = targets.room();
    for (int start = bandStart(band); start < bandStart(band + 1); start += targets.tile()) {
      int end = Math.min(bandStart(band + 1), start + targets.tile());
      for (int first = 0; first < others.length; first += PanelKernel.ROWS) {
        int[] rows =
            Arrays.copyOfRange(others, first, Math.min(others.length, first + PanelKernel.ROWS));
        targets.distances(rows, start, end, distances);
        for (int at = 0; at < rows.length; at++) {
          addToTargets(rows[at], start, end, distances[at]);
        }
      }
    }
  }

  private void addToTargets(int row, int from, int to, double[] distances) {
    double weight = block.weight(row);
    double[] ofGroup = sums[groups[row]];
    for (int place = from; place < to; place++) {
      ofGroup[place] += weight * distances[place];
    }
  }

  /** Four running sums, so that each addition need not wait for the one before. */
  private double weightedSum(double[] distances, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int place = from;
    for (; place + 3 < to; place += 4) {
      first += chosenWeights[place] * distances[place];
      second += chosenWeights[place + 1] * distances[place + 1];
      third += chosenWeights[place + 2] * distances[place + 2];
      fourth += chosenWeights[place + 3] * distances[place + 3];
    }
    for (; place < to; place++) {
      first += chosenWeights[place] * distances[place];
    }
    return first + second + third + fourth;
  }
}
