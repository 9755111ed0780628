package dev.covey.core.internal.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Ward linkage. Any two clusters that are each other's nearest may merge at any time, so rounds
 * merge all such pairs at once and search again only for the clusters that lost their neighbour,
 * many at a time. Where few pairs form, as around a hub, the chain takes over and keeps the time
 * quadratic.
 */
final class WardRounds {
  /** The chain needs three searches for a merge, though slower ones. */
  private static final int MOST_SEARCHES_PER_MERGE = 16;

  private WardRounds() {}

  static List<Join> join(Sample sample) {
    Centroids clusters = new Centroids(sample, Linkage.WARD);
    Neighbor[] nearest = new Neighbor[sample.size()];
    List<Join> joins = new ArrayList<>();
    int[] stale = clusters.all();
    while (clusters.count() > 1) {
      Neighbor[] found = clusters.nearest(stale);
      for (int i = 0; i < stale.length; i++) {
        nearest[stale[i]] = found[i];
      }
      boolean[] merged = new boolean[nearest.length];
      int before = joins.size();
      for (int cluster : clusters.all()) {
        int other = nearest[cluster].cluster();
        if (cluster < other && nearest[other].cluster() == cluster) {
          joins.add(clusters.merge(cluster, other, nearest[cluster].distance()));
          merged[cluster] = true;
          merged[other] = true;
        }
      }
      if ((joins.size() - before) * MOST_SEARCHES_PER_MERGE <= stale.length) {
        break;
      }
      stale = Arrays.stream(clusters.all()).filter(c -> merged[nearest[c].cluster()]).toArray();
    }
    joins.addAll(NeighborChain.join(clusters, sample.size()));
    return joins;
  }
}
