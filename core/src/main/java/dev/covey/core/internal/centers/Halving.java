package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Ranks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders many dense centres by halving them again and again, so that runs of one size are compact.
 */
final class Halving {
  private static final int REFINEMENTS = 2;

  private final DenseBlock centers;
  private final int run;

  private Halving(DenseBlock centers, int run) {
    this.centers = centers;
    this.run = run;
  }

  static int[] order(Block centers, int run) {
    return new Halving(centers.toDense(), run).order(IntStream.range(0, centers.rows()).toArray());
  }

  private int[] order(int[] members) {
    if (members.length <= run) {
      return members;
    }
    // Wider vectors take two runs as one.
    int unit = members.length > 2 * run ? 2 * run : run;
    int half = ((members.length - 1) / unit + 1) / 2 * unit;
    int[] sorted = between(members, centers.row(members[0]), mean(members, 0, members.length));
    for (int round = 0; round < REFINEMENTS; round++) {
      sorted = between(sorted, mean(sorted, 0, half), mean(sorted, half, sorted.length));
    }
    int[][] halves = {Arrays.copyOf(sorted, half), Arrays.copyOfRange(sorted, half, sorted.length)};
    return Parallel.map(2, side -> order(halves[side])).stream()
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  /** From the side of one pole to that of the other. */
  private int[] between(int[] members, double[] one, double[] other) {
    double[] leanings = new double[members.length];
    for (int at = 0; at < members.length; at++) {
      int start = centers.start(members[at]);
      leanings[at] =
          SquaredDistance.dense(centers.values(), start, other, 0, one.length)
              - SquaredDistance.dense(centers.values(), start, one, 0, one.length);
    }
    return Arrays.stream(Ranks.highestFirst(leanings, members.length))
        .map(at -> members[at])
        .toArray();
  }

  private double[] mean(int[] members, int from, int to) {
    return centers.mean(Arrays.copyOfRange(members, from, to));
  }
}
