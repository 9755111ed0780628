package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clusters as lists of rows. Under average and weighted linkage, the distance of two clusters is
 * the sum over their pairs of rows of the distance times both rows' shares. Under complete linkage
 * it is no less. A cluster goes by the number of its first row.
 */
final class Bunches {
  final Linkage linkage;

  /** By row. */
  final int[] clusterOf;

  /** By row: its part in its cluster's means. */
  final double[] shares;

  /** By cluster; empty once it has been dropped. */
  final int[][] members;

  final List<Join> joins = new ArrayList<>();

  private final double[] weights;
  private final double[] heights;

  Bunches(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    int size = sample.size();
    clusterOf = IntStream.range(0, size).toArray();
    shares = new double[size];
    Arrays.fill(shares, 1);
    members = new int[size][];
    Arrays.setAll(members, row -> new int[] {row});
    weights = sample.weights().clone();
    heights = new double[size];
  }

  /** The clusters that are left, in rising order. */
  int[] left() {
    return IntStream.range(0, members.length).filter(row -> clusterOf[row] == row).toArray();
  }

  /** The dropped cluster's part in the union. */
  double share(int kept, int dropped) {
    return linkage == Linkage.AVERAGE ? weights[dropped] / (weights[kept] + weights[dropped]) : 0.5;
  }

  void merge(int kept, int dropped, double distance) {
    double share = share(kept, dropped);
    int[] first = members[kept];
    int[] second = members[dropped];
    for (int row : first) {
      shares[row] *= 1 - share;
    }
    for (int row : second) {
      shares[row] *= share;
      clusterOf[row] = kept;
    }
    members[kept] = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, members[kept], first.length, second.length);
    members[dropped] = new int[0];
    joins.add(join(kept, dropped, distance));
  }

  /** Merges weights and heights alone. Rounding must not put a merge below one of its parts. */
  Join join(int kept, int dropped, double distance) {
    weights[kept] += weights[dropped];
    heights[kept] = Math.max(distance, Math.max(heights[kept], heights[dropped]));
    return new Join(kept, dropped, heights[kept]);
  }
}
