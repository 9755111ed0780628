package dev.covey.core.internal.methods.hierarchical;

import java.util.ArrayList;
import java.util.List;

/**
 * The nearest-neighbour chain (Benzécri 1982; Murtagh 1983): follow nearest neighbours until two
 * clusters choose each other, and merge them. It takes at most 3n searches, and is right for the
 * linkages in which a merge never brings a third cluster nearer.
 */
final class NeighborChain {
  private NeighborChain() {}

  /** Merges all the clusters of a sample of so many rows. The joins are not in order of height. */
  static List<Join> join(Clusters clusters, int rows) {
    List<Join> joins = new ArrayList<>();
    List<Neighbor> chain = new ArrayList<>();
    boolean[] onChain = new boolean[rows];
    int start = clusters.any();
    while (clusters.count() > 1) {
      if (chain.isEmpty()) {
        chain.add(new Neighbor(start, Double.POSITIVE_INFINITY));
        onChain[start] = true;
      }
      Neighbor top = chain.get(chain.size() - 1);
      Neighbor next = clusters.nearest(top.cluster());
      // Only a strictly shorter link extends the chain, so neither ties nor rounding make a cycle.
      if (chain.size() == 1 || (next.nearerThan(top) && !onChain[next.cluster()])) {
        chain.add(next);
        onChain[next.cluster()] = true;
      } else {
        chain.remove(chain.size() - 1);
        start = chain.remove(chain.size() - 1).cluster();
        onChain[start] = false;
        joins.add(clusters.merge(start, top.cluster(), top.distance()));
      }
    }
    return joins;
  }
}
