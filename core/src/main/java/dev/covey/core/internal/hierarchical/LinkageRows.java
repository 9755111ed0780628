package dev.covey.core.internal.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Complete, average and weighted linkage by Lance and Williams's (1967) updates.
 *
 * <p>There is no table of all pairs. Only merged clusters and the last few rows that were asked
 * about hold their distances, each in one contiguous array, so searches and updates stream through
 * memory where a triangular table would miss the cache at every step down a column. At worst, when
 * all rows pair up first, that takes the same 4 n^2 bytes.
 */
final class LinkageRows implements Clusters {
  private static final int LONE_ROWS_HELD = 8;
  private static final double COMPACT_BELOW = 0.85;

  private final Linkage linkage;
  private final double[] weights;
  private final Slots slots;
  private final int[] slotOf;
  private final boolean[] alive;
  private final double[] @Nullable [] distancesOf;

  /** The clusters that hold distances, in the first {@code holderCount} places. */
  private final int[] holders;

  private final Deque<Integer> loneHolders = new ArrayDeque<>();
  private final Deque<double[]> spare = new ArrayDeque<>();
  private int holderCount;
  private int width;
  private int count;

  LinkageRows(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    count = sample.size();
    width = count;
    weights = sample.weights().clone();
    slots = new Slots(sample, 4.0 * count * count);
    slotOf = IntStream.range(0, count).toArray();
    alive = new boolean[count];
    Arrays.fill(alive, true);
    distancesOf = new double[count][];
    holders = new int[count];
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int any() {
    return slots.row(IntStream.range(0, width).filter(s -> alive[s]).findFirst().orElseThrow());
  }

  @Override
  public Neighbor nearest(int cluster) {
    double[] distances = distances(cluster);
    int own = slotOf[cluster];
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < width; slot++) {
      if (distances[slot] < least && alive[slot] && slot != own) {
        least = distances[slot];
        nearest = slot;
      }
    }
    return new Neighbor(slots.row(nearest), least);
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double[] merged = distances(kept);
    loneHolders.remove(kept);
    double[] other = distances(dropped);
    loneHolders.remove(dropped);
    if (linkage == Linkage.COMPLETE) {
      keepLarger(merged, other, width);
    } else {
      double share = weights[dropped] / (weights[kept] + weights[dropped]);
      blend(merged, other, linkage == Linkage.AVERAGE ? share : 0.5, width);
    }
    weights[kept] += weights[dropped];
    release(dropped);
    alive[slotOf[dropped]] = false;
    int slot = slotOf[kept];
    for (int h = 0; h < holderCount; h++) {
      held(holders[h])[slot] = merged[slotOf[holders[h]]];
    }
    if (--count < COMPACT_BELOW * width) {
      compact();
    }
    return new Join(kept, dropped, distance);
  }

  private static void keepLarger(double[] merged, double[] other, int width) {
    for (int slot = 0; slot < width; slot++) {
      merged[slot] = Math.max(merged[slot], other[slot]);
    }
  }

  /** In this form equal distances stay exactly equal. */
  private static void blend(double[] merged, double[] other, double share, int width) {
    for (int slot = 0; slot < width; slot++) {
      merged[slot] += share * (other[slot] - merged[slot]);
    }
  }

  /** Measures a lone row if need be, and copies from the holders what they know better. */
  private double[] distances(int cluster) {
    double[] distances = distancesOf[cluster];
    if (distances != null) {
      return distances;
    }
    if (loneHolders.size() == LONE_ROWS_HELD) {
      release(loneHolders.removeFirst());
    }
    distances = spare.isEmpty() ? new double[width] : spare.pop();
    slots.measure(cluster, width, distances);
    int slot = slotOf[cluster];
    for (int h = 0; h < holderCount; h++) {
      distances[slotOf[holders[h]]] = held(holders[h])[slot];
    }
    distancesOf[cluster] = distances;
    holders[holderCount++] = cluster;
    loneHolders.addLast(cluster);
    return distances;
  }

  private double[] held(int cluster) {
    return Objects.requireNonNull(distancesOf[cluster]);
  }

  private void release(int cluster) {
    spare.push(held(cluster));
    distancesOf[cluster] = null;
    int place = holderCount - 1;
    while (holders[place] != cluster) {
      place--;
    }
    holders[place] = holders[--holderCount];
  }

  /** Fills the slots of merged-away clusters from the end. */
  private void compact() {
    int[] gaps = IntStream.range(0, count).filter(slot -> !alive[slot]).toArray();
    int[] movers = IntStream.range(count, width).filter(slot -> alive[slot]).toArray();
    for (int i = 0; i < gaps.length; i++) {
      slots.move(movers[i], gaps[i]);
      slotOf[slots.row(gaps[i])] = gaps[i];
      alive[gaps[i]] = true;
    }
    for (int h = 0; h < holderCount; h++) {
      double[] distances = held(holders[h]);
      for (int i = 0; i < gaps.length; i++) {
        distances[gaps[i]] = distances[movers[i]];
      }
    }
    width = count;
  }
}
