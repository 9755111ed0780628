package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Vectors;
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

  private static final int OTHERS_AT_ONCE = 32;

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
    int parts = Math.min(BANDS, Parallel.threads());
    Parallel.each(
        parts,
        part ->
            addOthers(
                others, bandStart(part * BANDS / parts), bandStart((part + 1) * BANDS / parts)));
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
    List<BatchedTargets.Batch> batches =
        targets.batches(chosen, bandStart(lower), bandStart(lower + 1), List.of());
    for (int start = bandStart(upper); start < bandStart(upper + 1); start += targets.tile()) {
      int end = Math.min(bandStart(upper + 1), start + targets.tile());
      int place = bandStart(lower);
      for (int next = 0; next < batches.size() && place < end - 1; next++) {
        targets.distances(batches.get(next), Math.max(start, place), end, distances);
        for (int at = 0; at < batches.get(next).rows().length; at++, place++) {
          addBothWays(place, Math.max(start, place + 1), end, distances[at]);
        }
      }
    }
  }

  private void addBothWays(int place, int from, int to, double[] distances) {
    addToTargets(chosen[place], from, to, distances);
    for (int next = from; next < to; next = groupEnds[next]) {
      sums[groups[chosen[next]]][place] +=
          Vectors.dot(chosenWeights, distances, next, Math.min(to, groupEnds[next]));
    }
  }

  /**
   * A few of the others at a time go over the places in [from, to), while they are in the cache.
   */
  private void addOthers(int[] others, int from, int to) {
    double[][] distances = targets.room();
    List<BatchedTargets.Batch> batches = List.of();
    for (int first = 0; from < to && first < others.length; first += OTHERS_AT_ONCE) {
      batches =
          targets.batches(others, first, Math.min(others.length, first + OTHERS_AT_ONCE), batches);
      for (int start = from; start < to; start += targets.tile()) {
        int end = Math.min(to, start + targets.tile());
        for (BatchedTargets.Batch batch : batches) {
          targets.distances(batch, start, end, distances);
          for (int at = 0; at < batch.rows().length; at++) {
            addToTargets(batch.rows()[at], start, end, distances[at]);
          }
        }
      }
    }
  }

  private void addToTargets(int row, int from, int to, double[] distances) {
    Vectors.addTo(sums[groups[row]], block.weight(row), distances, from, to);
  }
}
