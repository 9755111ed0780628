package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.pairwise.Sample;
import org.jspecify.annotations.Nullable;

/**
 * One thread's search for the nearest of some {@link Bunches}, from {@link NearRows} alone. A row
 * is at least its radius away from any row that is off its list. So the lists of a cluster's rows
 * give a lower bound on its distance to every other cluster, and only the few with the lowest
 * bounds are measured. The search fails if none of them is within the rows' mean radius.
 */
final class BunchSearch {
  /** It also fails if it would cost too much. */
  private static final int MOST_ROWS = 64;

  private static final int MOST_MEASURED = 100;

  /** Depths are rounded at the scale of the radius, which can dwarf the distances. */
  private static final double ROUNDING = 1e-11;

  private final Sample sample;
  private final Bunches bunches;
  private final NearRows near;

  /** By cluster, how far within the mean radius it can be. All 0 between searches. */
  private final double[] depths;

  private final int[] candidates;
  private int candidateCount;

  BunchSearch(Sample sample, Bunches bunches, NearRows near) {
    this.sample = sample;
    this.bunches = bunches;
    this.near = near;
    depths = new double[sample.size()];
    candidates = new int[sample.size()];
  }

  /** Null if the lists cannot prove one. */
  @Nullable Neighbor nearest(int cluster) {
    if (bunches.members[cluster].length > MOST_ROWS) {
      return null;
    }
    double reach = listCandidates(cluster) * (1 - ROUNDING);
    int likeliest = deepest();
    Neighbor nearest = null;
    if (likeliest >= 0) {
      // Measuring the likeliest first rules out most of the others.
      double distance = between(cluster, likeliest);
      depths[likeliest] = 0;
      if (distance < reach && keepDeeperThan(reach - distance) <= MOST_MEASURED) {
        nearest = nearestKept(cluster, reach, likeliest, distance);
      }
    }
    clear();
    return nearest;
  }

  /** Returns the mean radius. */
  private double listCandidates(int cluster) {
    double radius = 0;
    for (int row : bunches.members[cluster]) {
      radius += bunches.shares[row] * near.radii[row];
      addDepths(near.narrower[row], near.radii[row], bunches.shares[row]);
      addDepths(near.wider[row], near.radii[row], bunches.shares[row]);
    }
    depths[cluster] = 0;
    return radius;
  }

  private Neighbor nearestKept(int cluster, double reach, int likeliest, double ofLikeliest) {
    int nearest = likeliest;
    double least = ofLikeliest;
    for (int at = 0; at < candidateCount; at++) {
      if (depths[candidates[at]] > reach - least) {
        double distance = between(cluster, candidates[at]);
        if (distance < least) {
          least = distance;
          nearest = candidates[at];
        }
      }
    }
    return new Neighbor(nearest, least);
  }

  private void clear() {
    while (candidateCount > 0) {
      depths[candidates[--candidateCount]] = 0;
    }
  }

  private void addDepths(long[] entries, double radius, double share) {
    int count = candidateCount;
    for (long entry : entries) {
      int row = NearRows.row(entry);
      int other = bunches.clusterOf[row];
      double before = depths[other];
      // Above 0 even if the product underflows, so that the cluster is listed once.
      depths[other] =
          before
              + share * bunches.shares[row] * (radius - NearRows.distance(entry))
              + Double.MIN_NORMAL;
      candidates[count] = other;
      // Adds 1 if it was 0, without a branch that the processor could not predict.
      count += (int) ((Double.doubleToRawLongBits(before) - 1) >>> (Long.SIZE - 1));
    }
    candidateCount = count;
  }

  private int keepDeeperThan(double depth) {
    int count = 0;
    for (int at = 0; at < candidateCount; at++) {
      int other = candidates[at];
      if (depths[other] > depth) {
        candidates[count++] = other;
      } else {
        depths[other] = 0;
      }
    }
    candidateCount = count;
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
