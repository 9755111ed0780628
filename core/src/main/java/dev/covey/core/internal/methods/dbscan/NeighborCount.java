package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.LeafWalk;
import dev.covey.core.internal.index.Search;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.Weighing;
import java.util.Arrays;

/**
 * Adds up a region's mass within reach of query points, a leaf of queries at a time. It keeps no
 * lists of neighbours, and drops a query as soon as it has enough to be a core point.
 */
final class NeighborCount {
  private final Region region;
  private final BoxTree tree;
  private final double limit;
  private final long threshold;
  private final long[] nodeMasses;
  private final Search search;

  NeighborCount(Region region, double limit) {
    this.region = region;
    this.tree = region.tree;
    this.limit = limit;
    this.threshold = region.weighing.threshold();
    this.search = new Search(tree);
    this.nodeMasses = new long[tree.nodeCount()];
    for (int node = nodeMasses.length - 1; node >= 0; node--) {
      nodeMasses[node] =
          tree.isLeaf(node)
              ? massOf(node, tree.everyPoint(node))
              : Weighing.add(nodeMasses[tree.left(node)], nodeMasses[tree.right(node)]);
    }
  }

  /** The mass near each point of a tree, exact while it is below the threshold. */
  long[] around(BoxTree queries) {
    long[] totals = new long[queries.size()];
    new Counting(queries, totals).walkAll();
    return totals;
  }

  /** The mass near each of the region's own points, exact while it is below the threshold. */
  long[] aroundOwnPoints() {
    long[] totals = new long[tree.size()];
    if (tree.size() > 0) {
      countOwn(0, new Counting(tree, totals));
    }
    return totals;
  }

  /** How many distances have been computed. */
  long measured() {
    return search.measured();
  }

  private void countOwn(int node, Counting counting) {
    if (nodeMasses[node] >= threshold && tree.diameter(node) <= limit) {
      // A full cell: all its points are core, without a single distance.
      Arrays.fill(counting.totals, tree.from(node), tree.to(node), threshold);
    } else if (tree.isLeaf(node)) {
      counting.walk(node);
    } else {
      countOwn(tree.left(node), counting);
      countOwn(tree.right(node), counting);
    }
  }

  private long massOf(int leaf, long points) {
    long mass = 0;
    for (long rest = points; rest != 0; rest &= rest - 1) {
      mass = Weighing.add(mass, region.mass(tree.from(leaf) + Long.numberOfTrailingZeros(rest)));
    }
    return mass;
  }

  private final class Counting extends LeafWalk {
    private final long[] totals;

    Counting(BoxTree queries, long[] totals) {
      super(queries, region.tree);
      this.totals = totals;
    }

    @Override
    protected double limit(int query) {
      return limit;
    }

    @Override
    protected double widestLimit(int leaf, long open) {
      return limit;
    }

    @Override
    protected boolean takesWhole(int leaf, int node) {
      return queries.allWithin(leaf, tree, node, limit);
    }

    @Override
    protected long meet(int leaf, long open, int node, boolean whole) {
      if (!whole) {
        search.prepare(queries, leaf, open, node, query -> limit);
      }
      long still = 0;
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int query = queries.from(leaf) + Long.numberOfTrailingZeros(rest);
        totals[query] += whole ? nodeMasses[node] : massNear(leaf, query, node);
        still |= totals[query] < threshold ? Long.lowestOneBit(rest) : 0;
      }
      return still;
    }

    private long massNear(int leaf, int query, int node) {
      long found = search.withinPrepared(queries, leaf, query, node, tree.everyPoint(node), limit);
      boolean onesOnly =
          region.weighing.width() == 1 && nodeMasses[node] == tree.to(node) - tree.from(node);
      return onesOnly ? Long.bitCount(found) : massOf(node, found);
    }
  }
}
