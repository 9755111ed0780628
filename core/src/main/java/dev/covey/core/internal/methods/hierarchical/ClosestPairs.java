package dev.covey.core.internal.methods.hierarchical;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Merges the closest pair first, as centroid and median linkage must, where a merge can bring
 * clusters nearer. Each cluster remembers its nearest as of its last search. A pair is covered by
 * whichever of the two searched later, so the least of these distances bounds all pairs from below,
 * and a search is repeated only when it is the least and its neighbour has gone (after Müllner
 * 2011).
 */
final class ClosestPairs {
  private record Offer(int cluster, Neighbor nearest, int mergesBefore) {}

  private ClosestPairs() {}

  /** The joins in the order in which they happen. */
  static List<Join> join(Clusters clusters) {
    List<Join> joins = new ArrayList<>();
    if (clusters.count() == 1) {
      return joins;
    }
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble((Offer offer) -> offer.nearest.distance())
                .thenComparingInt(Offer::cluster));
    Neighbor[] first = clusters.nearestOfEach();
    for (int row = 0; row < first.length; row++) {
      offers.add(new Offer(row, first[row], 0));
    }
    int[] changedAt = new int[first.length];
    while (clusters.count() > 1) {
      Offer offer = offers.remove();
      int other = offer.nearest.cluster();
      if (changedAt[offer.cluster] > offer.mergesBefore) {
        continue;
      }
      if (changedAt[other] <= offer.mergesBefore) {
        joins.add(clusters.merge(offer.cluster, other, offer.nearest.distance()));
        changedAt[offer.cluster] = joins.size();
        changedAt[other] = joins.size();
      }
      if (clusters.count() > 1) {
        offers.add(new Offer(offer.cluster, clusters.nearest(offer.cluster), joins.size()));
      }
    }
    return joins;
  }
}
