package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ward linkage, with most searches answered from a short list.
 *
 * <p>Each cluster keeps a list of near rows, and a bound below which no cluster without one of them
 * lies. Merges among the others never break the bound, since Ward's linkage is reducible. When the
 * cluster itself merges, Lance and Williams's formula shows that the two lists together, with the
 * weighted mean of the two bounds, hold for the union. A full search is needed only when all that
 * is on the list has moved beyond the bound.
 */
final class WardClusters implements Clusters {
  private static final int LIST_LENGTH = 48;

  private final Centroids centroids;
  private final UnionFind unions;
  private final int[][] lists;
  private final double[] bounds;
  private final boolean[] seen;

  WardClusters(Sample sample) {
    centroids = new Centroids(sample, Linkage.WARD);
    unions = new UnionFind(sample.size());
    NearestFew[] first = centroids.searchAll(LIST_LENGTH);
    lists = Arrays.stream(first).map(NearestFew::clusters).toArray(int[][]::new);
    bounds = Arrays.stream(first).mapToDouble(NearestFew::bound).toArray();
    seen = new boolean[sample.size()];
  }

  @Override
  public int count() {
    return centroids.count();
  }

  @Override
  public int any() {
    return centroids.any();
  }

  @Override
  public Neighbor nearest(int cluster) {
    Neighbor listed = nearestListed(cluster);
    if (listed != null) {
      return listed;
    }
    NearestFew found = centroids.search(cluster, LIST_LENGTH);
    lists[cluster] = found.clusters();
    bounds[cluster] = found.bound();
    return found.nearest();
  }

  /** Also drops from the list whatever is now beyond the bound. */
  private @Nullable Neighbor nearestListed(int cluster) {
    int[] list = lists[cluster];
    int kept = 0;
    Neighbor nearest = null;
    for (int row : list) {
      int other = unions.find(row);
      if (other == cluster || seen[other]) {
        continue;
      }
      double distance = centroids.between(cluster, other);
      if (distance <= bounds[cluster]) {
        seen[other] = true;
        list[kept++] = other;
        if (nearest == null || distance < nearest.distance()) {
          nearest = new Neighbor(other, distance);
        }
      }
    }
    lists[cluster] = Arrays.copyOf(list, kept);
    for (int other : lists[cluster]) {
      seen[other] = false;
    }
    return nearest;
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double ours = centroids.weight(kept);
    double theirs = centroids.weight(dropped);
    bounds[kept] =
        ours / (ours + theirs) * bounds[kept] + theirs / (ours + theirs) * bounds[dropped];
    lists[kept] =
        IntStream.concat(Arrays.stream(lists[kept]), Arrays.stream(lists[dropped])).toArray();
    lists[dropped] = new int[0];
    unions.absorb(kept, dropped);
    return centroids.merge(kept, dropped, distance);
  }
}
