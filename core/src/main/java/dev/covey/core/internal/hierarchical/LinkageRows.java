package dev.covey.core.internal.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Complete, average and weighted linkage by Lance and Williams's (1967) updates.
 *
 * <p>A table of all pairs needs a walk down a column at every merge, and misses the cache at every
 * step of it. So there is no table. A merged cluster holds its distances in one array, and merges
 * are written to a log. When a cluster is next asked about, it replays the log within its own
 * array. A lone row measures all the rows and replays the log from the start. At worst, when all
 * the rows pair up first, the arrays take less than 4 n^2 bytes.
 */
final class LinkageRows implements Clusters {
  private static final int LONE_ROWS_HELD = 16;

  private final Linkage linkage;
  private final double[] weights;
  private final Slots rows;
  private final int[] slotOf;
  private final int[] clusterAt;
  private final double[] @Nullable [] distancesOf;

  /** How many merges each cluster's distances reflect. */
  private final int[] replayed;

  private final Deque<Integer> loneHolders = new ArrayDeque<>();
  private final Deque<double[]> spare = new ArrayDeque<>();
  private final Deque<double[]> shortSpare = new ArrayDeque<>();

  /** By merge: the slot that was kept, the one that was refilled from the end, and its share. */
  private final int[] keptSlots;

  private final int[] freedSlots;
  private final double[] shares;
  private int merges;

  LinkageRows(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    int size = sample.size();
    weights = sample.weights().clone();
    rows = new Slots(sample, 4.0 * size * size);
    slotOf = IntStream.range(0, size).toArray();
    clusterAt = slotOf.clone();
    distancesOf = new double[size][];
    replayed = new int[size];
    keptSlots = new int[size];
    freedSlots = new int[size];
    shares = new double[size];
  }

  @Override
  public int count() {
    return weights.length - merges;
  }

  @Override
  public int any() {
    return clusterAt[0];
  }

  @Override
  public Neighbor nearest(int cluster) {
    double[] distances = distances(cluster);
    int own = slotOf[cluster];
    int count = count();
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < count; slot++) {
      if (distances[slot] < least && slot != own) {
        least = distances[slot];
        nearest = slot;
      }
    }
    return new Neighbor(clusterAt[nearest], least);
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double[] first = distances(kept);
    boolean firstIsLone = loneHolders.remove(kept);
    double[] second = distances(dropped);
    boolean secondIsLone = loneHolders.remove(dropped);
    // The long arrays of lone rows are used again; a merged cluster needs only a short one.
    double[] merged = !secondIsLone ? second : !firstIsLone ? first : shortArray();
    double share =
        linkage == Linkage.AVERAGE ? weights[dropped] / (weights[kept] + weights[dropped]) : 0.5;
    if (linkage == Linkage.COMPLETE) {
      larger(first, second, merged, count());
    } else {
      blend(first, second, share, merged, count());
    }
    if (firstIsLone) {
      spare.push(first);
    } else if (!secondIsLone) {
      shortSpare.push(first);
    }
    if (secondIsLone) {
      spare.push(second);
    }
    distancesOf[kept] = merged;
    distancesOf[dropped] = null;
    weights[kept] += weights[dropped];
    int freed = slotOf[dropped];
    keptSlots[merges] = slotOf[kept];
    freedSlots[merges] = freed;
    shares[merges++] = share;
    clusterAt[freed] = clusterAt[count()];
    slotOf[clusterAt[freed]] = freed;
    return new Join(kept, dropped, distance);
  }

  private double[] shortArray() {
    return shortSpare.isEmpty() ? new double[count()] : shortSpare.pop();
  }

  private static void larger(double[] first, double[] second, double[] merged, int count) {
    for (int slot = 0; slot < count; slot++) {
      merged[slot] = Math.max(first[slot], second[slot]);
    }
  }

  /** In this form equal distances stay exactly equal. */
  private static void blend(
      double[] first, double[] second, double share, double[] merged, int count) {
    for (int slot = 0; slot < count; slot++) {
      merged[slot] = first[slot] + share * (second[slot] - first[slot]);
    }
  }

  /** A cluster's distances by slot, up to date. */
  private double[] distances(int cluster) {
    double[] distances = distancesOf[cluster];
    if (distances == null) {
      if (loneHolders.size() == LONE_ROWS_HELD) {
        int oldest = loneHolders.removeFirst();
        spare.push(Objects.requireNonNull(distancesOf[oldest]));
        distancesOf[oldest] = null;
      }
      distances = spare.isEmpty() ? new double[weights.length] : spare.pop();
      rows.measure(cluster, weights.length, distances);
      distancesOf[cluster] = distances;
      replayed[cluster] = 0;
      loneHolders.addLast(cluster);
    }
    replay(distances, replayed[cluster]);
    replayed[cluster] = merges;
    return distances;
  }

  private void replay(double[] distances, int from) {
    boolean complete = linkage == Linkage.COMPLETE;
    int last = weights.length - 1;
    for (int merge = from; merge < merges; merge++) {
      double first = distances[keptSlots[merge]];
      double second = distances[freedSlots[merge]];
      distances[keptSlots[merge]] =
          complete ? Math.max(first, second) : first + shares[merge] * (second - first);
      distances[freedSlots[merge]] = distances[last - merge];
    }
  }
}
