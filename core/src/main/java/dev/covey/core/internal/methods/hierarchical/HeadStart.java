package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The low merges of complete, average and weighted linkage, from {@link NearRows} alone. A row is
 * at least its radius away from any row that is off its list. So the lists of a cluster's rows give
 * a lower bound on its distance to every other cluster, and only the few with the lowest bounds are
 * measured. If none of them is within the rows' mean radius, the cluster has to wait, and so has
 * any whose chain of nearest neighbours leads to it.
 */
final class HeadStart {
  private static final int FEWEST_ROWS = 8_000;

  /** A cluster also waits if its search would cost too much. */
  private static final int MOST_ROWS = 32;

  private static final int MOST_MEASURED = 100;

  /** Depths are rounded at the scale of the radius, which can dwarf the distances. */
  private static final double ROUNDING = 1e-11;

  private final Sample sample;
  private final Bunches bunches;
  private final NearRows near;
  private final boolean[] waiting;
  private final boolean[] onChain;

  /** By cluster, how far within the mean radius it can be. All 0 between searches. */
  private final double[] depths;

  private final int[] candidates;
  private int candidateCount;

  private HeadStart(Sample sample, Linkage linkage) {
    this.sample = sample;
    bunches = new Bunches(sample, linkage);
    near = new NearRows(sample);
    waiting = new boolean[sample.size()];
    onChain = new boolean[sample.size()];
    depths = new double[sample.size()];
    candidates = new int[sample.size()];
  }

  /** Whether the rows are many, and cheap to measure twice and a pair at a time. */
  static boolean suits(Sample sample) {
    return sample.size() >= FEWEST_ROWS
        && sample.distance().ofSquares()
        && !sample.sparse()
        && !sample.costly();
  }

  /** Makes all the merges that the lists can prove. */
  static Bunches merge(Sample sample, Linkage linkage) {
    HeadStart start = new HeadStart(sample, linkage);
    for (int row = 0; row < sample.size(); row++) {
      start.followChains(row);
    }
    return start.bunches;
  }

  /** Goes on until the row's cluster has to wait. */
  private void followChains(int row) {
    Deque<Neighbor> chain = new ArrayDeque<>();
    while (!waiting[bunches.clusterOf[row]]) {
      if (chain.isEmpty()) {
        chain.push(new Neighbor(bunches.clusterOf[row], Double.POSITIVE_INFINITY));
        onChain[bunches.clusterOf[row]] = true;
      }
      Neighbor top = chain.getFirst();
      Neighbor next = nearest(top.cluster());
      if (next != null && chain.size() > 1 && (!next.nearerThan(top) || onChain[next.cluster()])) {
        chain.pop();
        int kept = chain.pop().cluster();
        onChain[kept] = false;
        bunches.merge(kept, top.cluster(), top.distance());
      } else if (next == null || waiting[next.cluster()]) {
        for (Neighbor link : chain) {
          waiting[link.cluster()] = true;
          onChain[link.cluster()] = false;
        }
      } else {
        chain.push(next);
        onChain[next.cluster()] = true;
      }
    }
  }

  private @Nullable Neighbor nearest(int cluster) {
    if (bunches.members[cluster].length > MOST_ROWS) {
      return null;
    }
    double radius = 0;
    candidateCount = 0;
    for (int row : bunches.members[cluster]) {
      radius += bunches.shares[row] * near.radii[row];
      addDepths(near.narrower[row], near.radii[row], bunches.shares[row]);
      addDepths(near.wider[row], near.radii[row], bunches.shares[row]);
    }
    depths[cluster] = 0;
    int nearest = deepest();
    if (nearest < 0) {
      return null;
    }
    // Measuring the likeliest first rules out most of the others.
    double least = between(cluster, nearest);
    depths[nearest] = 0;
    double reach = radius * (1 - ROUNDING);
    boolean sure = least < reach && deeperThan(reach - least) <= MOST_MEASURED;
    for (int at = 0; at < candidateCount; at++) {
      int other = candidates[at];
      if (sure && depths[other] > reach - least) {
        double distance = between(cluster, other);
        if (distance < least) {
          least = distance;
          nearest = other;
        }
      }
      depths[other] = 0;
    }
    return sure ? new Neighbor(nearest, least) : null;
  }

  private void addDepths(long[] entries, double radius, double share) {
    for (long entry : entries) {
      int row = NearRows.row(entry);
      int other = bunches.clusterOf[row];
      double before = depths[other];
      // Above 0 even if the product underflows, so that the cluster is listed once.
      depths[other] =
          before
              + share * bunches.shares[row] * (radius - NearRows.distance(entry))
              + Double.MIN_NORMAL;
      candidates[candidateCount] = other;
      candidateCount += before == 0 ? 1 : 0;
    }
  }

  private int deeperThan(double depth) {
    int count = 0;
    for (int at = 0; at < candidateCount; at++) {
      count += depths[candidates[at]] > depth ? 1 : 0;
    }
    return count;
  }

  private int deepest() {
    int deepest = -1;
    double most = 0;
    for (int at = 0; at < candidateCount; at++) {
      if (depths[candidates[at]] > most) {
        deepest = candidates[at];
        most = depths[deepest];
      }
    }
    return deepest;
  }

  private double between(int cluster, int other) {
    double mean = 0;
    double most = 0;
    for (int row : bunches.members[cluster]) {
      for (int another : bunches.members[other]) {
        double[] values = sample.row(row);
        double squares = SquaredDistance.dense(values, 0, sample.row(another), 0, values.length);
        double distance = sample.distance().fromSquares(squares);
        mean += bunches.shares[row] * bunches.shares[another] * distance;
        most = distance > most ? distance : most;
      }
    }
    return bunches.linkage == Linkage.COMPLETE ? most : mean;
  }
}
