package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lance and Williams's (1967) updates to a table of the clusters that a {@link HeadStart} left. */
final class BunchTable implements Clusters {

  /** A step down a column misses the cache, which costs as much as so many values. */
  private static final int VALUES_PER_MISS = 64;

  private final Bunches bunches;
  private final boolean complete;

  /** By place in the table. */
  private final int[] clusters;

  private final DistanceMatrix table;

  /** The places that are left, in rising order. */
  private final int[] left;

  private int count;

  private BunchTable(Sample sample, Bunches bunches) {
    this.bunches = bunches;
    complete = bunches.linkage == Linkage.COMPLETE;
    clusters = bunches.left();
    count = clusters.length;
    left = IntStream.range(0, count).toArray();
    table = BunchDistances.table(sample, bunches);
  }

  /** The joins so far, and then the rest. */
  static List<Join> finish(Sample sample, Bunches bunches) {
    List<Join> joins = new ArrayList<>(bunches.joins);
    joins.addAll(ClosestPairs.join(new BunchTable(sample, bunches)));
    return joins;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int any() {
    return left[0];
  }

  /**
   * Looks only at the earlier places, which lie side by side; the first finds itself, infinitely
   * far. {@link ClosestPairs} needs no more, as these merges never bring a later cluster nearer.
   */
  @Override
  public Neighbor nearest(int cluster) {
    double[] slab = table.slab(cluster);
    int offset = table.offset(cluster);
    int nearest = cluster;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0, end = slotOf(cluster); slot < end; slot++) {
      if (slab[offset + left[slot]] < least) {
        nearest = left[slot];
        least = slab[offset + nearest];
      }
    }
    return new Neighbor(nearest, least);
  }

  private int slotOf(int place) {
    return Arrays.binarySearch(left, 0, count, place);
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double share = bunches.share(clusters[kept], clusters[dropped]);
    int freed = slotOf(dropped);
    count--;
    System.arraycopy(left, freed + 1, left, freed, count - freed);
    Parallel.split(count, VALUES_PER_MISS, (from, to) -> update(kept, dropped, share, from, to));
    return bunches.join(clusters[kept], clusters[dropped], distance);
  }

  private void update(int kept, int dropped, double share, int from, int to) {
    for (int slot = from; slot < to; slot++) {
      double first = table.get(kept, left[slot]);
      double second = table.get(dropped, left[slot]);
      table.set(
          kept, left[slot], complete ? Math.max(first, second) : first + share * (second - first));
    }
  }
}
