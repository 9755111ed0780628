package dev.covey.core.internal.methods.hierarchical;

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
 * array. A lone row measures a recent {@link Forest}, and replays the log from there. At worst,
 * when all the rows pair up first, the arrays take less than 4 n^2 bytes.
 */
final class LinkageRows implements Clusters {
  private static final int LONE_ROWS_HELD = 16;

  /** How often the forest is laid out afresh while a tree grows. */
  private static final int FORESTS = 16;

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

  private final MergeLog log;
  private Forest forest;

  LinkageRows(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    int size = sample.size();
    weights = sample.weights().clone();
    rows = new Slots(sample, 4.0 * size * size);
    slotOf = IntStream.range(0, size).toArray();
    clusterAt = slotOf.clone();
    distancesOf = new double[size][];
    replayed = new int[size];
    log = new MergeLog(size, linkage);
    forest = new Forest(rows, clusterAt, log);
  }

  @Override
  public int count() {
    return weights.length - log.size();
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
    combine(first, second, share, merged);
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
    log.add(kept, dropped, slotOf, share);
    clusterAt[freed] = clusterAt[count()];
    slotOf[clusterAt[freed]] = freed;
    return new Join(kept, dropped, distance);
  }

  private double[] shortArray() {
    return shortSpare.isEmpty() ? new double[count()] : shortSpare.pop();
  }

  private void combine(double[] first, double[] second, double share, double[] merged) {
    for (int slot = 0, count = count(); slot < count; slot++) {
      merged[slot] = log.combine(first[slot], second[slot], share);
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
      if (log.size() - forest.merges > weights.length / FORESTS) {
        forest = new Forest(rows, clusterAt, log);
      }
      forest.measure(cluster, distances);
      distancesOf[cluster] = distances;
      replayed[cluster] = forest.merges;
      loneHolders.addLast(cluster);
    }
    log.replay(distances, replayed[cluster]);
    replayed[cluster] = log.size();
    return distances;
  }
}
