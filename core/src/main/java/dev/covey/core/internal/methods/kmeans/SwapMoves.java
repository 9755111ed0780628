package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.centers.SquaredDistance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The ways to move a centre from a cheap place to a costly one: merge two neighbouring clusters,
 * and split a third. Each is priced as if the other rows stayed where they are.
 */
final class SwapMoves {
  private static final int SPLIT_TRIALS = 3;

  private final Block rows;
  private final Block centers;
  private final int[] labels;
  private final int[][] members;
  private final double[] distances;
  private final List<Merge> merges = new ArrayList<>();

  SwapMoves(Block rows, Lloyd fit) {
    this.rows = rows;
    centers = fit.centers();
    NearestCenter nearest = NearestCenter.of(centers);
    labels = nearest.assign(rows);
    distances = new double[labels.length];
    Arrays.setAll(distances, row -> nearest.squaredDistance(rows, row, labels[row]));
    int k = centers.rows();
    members = new int[k][];
    Arrays.setAll(members, cluster -> new int[(int) fit.count(cluster)]);
    int[] filled = new int[k];
    for (int row = 0; row < labels.length; row++) {
      members[labels[row]][filled[labels[row]]++] = row;
    }
    priceMerges(IntStream.range(0, k).mapToDouble(fit::weight).toArray());
  }

  /** Each cluster's cheapest merge, by Ward's criterion. */
  private void priceMerges(double[] weights) {
    Merge[] cheapest = new Merge[weights.length];
    for (int first = 0; first < weights.length; first++) {
      for (int second = 0; second < first; second++) {
        double loss =
            SquaredDistance.between(centers, first, centers, second)
                / (1 / weights[first] + 1 / weights[second]);
        if (cheapest[first] == null || loss < cheapest[first].loss()) {
          cheapest[first] = new Merge(first, second, loss);
        }
        if (cheapest[second] == null || loss < cheapest[second].loss()) {
          cheapest[second] = new Merge(second, first, loss);
        }
      }
    }
    merges.addAll(List.of(cheapest));
  }

  /**
   * Labels after the most promising move, and after every further one that is sure to pay.
   *
   * @param noise the spread of the random factor on each price, so that a retry differs
   */
  int[] propose(double noise, SplittableRandom random) {
    List<Merge> cheap = new ArrayList<>(merges);
    double[] mergeFactors = factors(noise, random);
    cheap.sort(Comparator.comparingDouble(merge -> merge.loss() * mergeFactors[merge.freed()]));
    List<Split> costly = new ArrayList<>();
    for (int cluster = 0; cluster < members.length; cluster++) {
      costly.add(bestSplit(cluster, random));
    }
    double[] splitFactors = factors(noise, random);
    costly.sort(Comparator.comparingDouble(split -> -split.gain() * splitFactors[split.cluster()]));
    int[] proposed = labels.clone();
    BitSet touched = new BitSet();
    for (Split split : costly) {
      Optional<Merge> merge =
          cheap.stream()
              .filter(candidate -> candidate.avoids(split.cluster(), touched))
              .findFirst();
      if (touched.get(split.cluster()) || merge.isEmpty()) {
        continue;
      }
      if (!touched.isEmpty() && split.gain() <= merge.get().loss()) {
        break;
      }
      Arrays.stream(members[merge.get().freed()])
          .forEach(row -> proposed[row] = merge.get().kept());
      Arrays.stream(split.leaving()).forEach(row -> proposed[row] = merge.get().freed());
      IntStream.of(split.cluster(), merge.get().freed(), merge.get().kept()).forEach(touched::set);
    }
    return proposed;
  }

  private double[] factors(double noise, SplittableRandom random) {
    return random.doubles(members.length).map(draw -> StrictMath.exp(noise * draw)).toArray();
  }

  /** Cuts across the line from the centre to a far member: at the centre, or half way. */
  private Split bestSplit(int cluster, SplittableRandom random) {
    int[] own = members[cluster];
    double[] costs =
        Arrays.stream(own).mapToDouble(row -> rows.weight(row) * distances[row]).toArray();
    double total = PlusPlus.sum(costs);
    Split best = new Split(cluster, new int[0], 0);
    for (int trial = 0; trial < SPLIT_TRIALS && total > 0; trial++) {
      int far = own[PlusPlus.pick(costs, total, random)];
      double length = Math.sqrt(distances[far]);
      double[] along = new double[own.length];
      Arrays.setAll(
          along,
          member ->
              (distances[own[member]]
                      + distances[far]
                      - SquaredDistance.between(rows, own[member], rows, far))
                  / (2 * length));
      for (double cut : new double[] {0, length / 2}) {
        double gain = gain(own, along, cut);
        if (gain > best.gain()) {
          int[] leaving =
              IntStream.range(0, own.length)
                  .filter(member -> along[member] > cut)
                  .map(member -> own[member])
                  .toArray();
          best = new Split(cluster, leaving, gain);
        }
      }
    }
    return best;
  }

  /** What giving each side of the cut its own mean saves. */
  private double gain(int[] own, double[] along, double cut) {
    double[] weights = new double[2];
    for (int member = 0; member < own.length; member++) {
      weights[along[member] > cut ? 1 : 0] += rows.weight(own[member]);
    }
    if (weights[0] == 0 || weights[1] == 0) {
      return 0;
    }
    double[] apart = new double[rows.dimension()];
    for (int member = 0; member < own.length; member++) {
      int row = own[member];
      double share = rows.weight(row) / (along[member] > cut ? weights[1] : -weights[0]);
      int start = rows.start(row);
      for (int at = start; at < rows.start(row + 1); at++) {
        apart[rows instanceof SparseBlock sparse ? sparse.features()[at] : at - start] +=
            share * rows.values()[at];
      }
    }
    double squared = 0;
    for (double difference : apart) {
      squared += difference * difference;
    }
    return squared / (1 / weights[0] + 1 / weights[1]);
  }

  private record Merge(int freed, int kept, double loss) {
    boolean avoids(int cluster, BitSet others) {
      return freed != cluster && kept != cluster && !others.get(freed) && !others.get(kept);
    }
  }

  private record Split(int cluster, int[] leaving, double gain) {}
}
