package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divisive analysis (Macnaughton-Smith et al. 1964; Kaufman and Rousseeuw 1990). The row that is
 * farthest on average from the rest starts a splinter group, and rows follow one by one while they
 * are on average nearer to it. Sums and farthest partners carry over from a cluster to its parts,
 * which makes the whole about quadratic. It takes 8 n^2 bytes.
 */
final class Diana {
  /** A sum that has shrunk this much by subtraction is added up afresh, to get its digits back. */
  private static final double WORN = 1e-3;

  private final DistanceMatrix matrix;
  private final double[] weights;

  /** For each row, the weighted distances to its cluster, or to the rest during a split. */
  private final double[] sums;

  private final double[] freshSums;
  private final double[] toSplinter;

  /** The farthest row of a row's cluster when last looked for, and its distance. */
  private final int[] partners;

  private final double[] reaches;

  /** A row of the same cluster, the same for all its members. */
  private final int[] clusterOf;

  private Diana(Sample sample) {
    matrix = DistanceMatrix.square(sample);
    weights = sample.weights();
    sums = new double[weights.length];
    freshSums = new double[weights.length];
    toSplinter = new double[weights.length];
    partners = new int[weights.length];
    reaches = new double[weights.length];
    clusterOf = new int[weights.length];
  }

  /** The splits as joins, parts before their whole. */
  static List<Join> join(Sample sample) {
    Diana diana = new Diana(sample);
    int[] all = IntStream.range(0, sample.size()).toArray();
    Parallel.each(all.length, row -> diana.refresh(row, all));
    List<Join> joins = new ArrayList<>();
    Deque<int[]> pending = new ArrayDeque<>(List.of(all));
    while (!pending.isEmpty()) {
      int[] members = pending.pop();
      if (members.length > 1) {
        double diameter = diana.diameter(members);
        int rest = diana.split(members);
        joins.add(new Join(members[0], members[rest], diameter));
        pending.push(diana.settle(Arrays.copyOf(members, rest)));
        pending.push(diana.settle(Arrays.copyOfRange(members, rest, members.length)));
      }
    }
    Collections.reverse(joins);
    return joins;
  }

  private double diameter(int[] members) {
    while (true) {
      int widest = members[0];
      for (int row : members) {
        widest = reaches[row] > reaches[widest] ? row : widest;
      }
      if (clusterOf[partners[widest]] == clusterOf[widest]) {
        return reaches[widest];
      }
      refresh(widest, members);
    }
  }

  /** Moves the splinter group to the end of the members, and returns where it begins. */
  private int split(int[] members) {
    double restWeight = 0;
    for (int row : members) {
      toSplinter[row] = 0;
      restWeight += weights[row];
    }
    double splinterWeight = 0;
    int rest = members.length;
    while (rest > 1) {
      int leaving = keenest(members, rest, restWeight, splinterWeight);
      if (leaving < 0) {
        break;
      }
      int row = members[leaving];
      System.arraycopy(members, leaving + 1, members, leaving, --rest - leaving);
      members[rest] = row;
      restWeight -= weights[row];
      splinterWeight += weights[row];
      transfer(row, members);
    }
    for (int place = rest; place < members.length; place++) {
      sums[members[place]] = toSplinter[members[place]];
    }
    return rest;
  }

  /** The place of the row that gains most by leaving, or -1 if none gains. The first must leave. */
  private int keenest(int[] members, int rest, double restWeight, double splinterWeight) {
    boolean first = rest == members.length;
    int keenest = first ? 0 : -1;
    double most = 0;
    for (int place = 0; place < rest; place++) {
      int row = members[place];
      double staying = sums[row] / (restWeight - Math.min(1, weights[row]));
      double gain = first ? staying : staying - toSplinter[row] / splinterWeight;
      if (gain > most) {
        most = gain;
        keenest = place;
      }
    }
    return keenest;
  }

  private void transfer(int leaving, int[] members) {
    double[] slab = matrix.slab(leaving);
    int offset = matrix.offset(leaving);
    for (int row : members) {
      double term = weights[leaving] * slab[offset + row];
      sums[row] -= term;
      toSplinter[row] += term;
    }
  }

  private int[] settle(int[] members) {
    Arrays.sort(members);
    for (int row : members) {
      clusterOf[row] = members[0];
      if (sums[row] < WORN * freshSums[row]) {
        refresh(row, members);
      }
    }
    return members;
  }

  private void refresh(int row, int[] members) {
    double[] slab = matrix.slab(row);
    int offset = matrix.offset(row);
    double sum = 0;
    double reach = 0;
    int partner = row;
    for (int other : members) {
      double distance = slab[offset + other];
      sum += weights[other] * distance;
      if (distance > reach) {
        reach = distance;
        partner = other;
      }
    }
    sums[row] = sum;
    freshSums[row] = sum;
    reaches[row] = reach;
    partners[row] = partner;
  }
}
