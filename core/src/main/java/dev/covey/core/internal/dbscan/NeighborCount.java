package dev.covey.core.internal.dbscan;

import dev.covey.core.internal.neighbors.BoxTree;
import dev.covey.core.internal.neighbors.Search;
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
    if (tree.size() > 0 && queries.size() > 0) {
      count(queries, 0, totals);
    }
    return totals;
  }

  /** The mass near each of the region's own points, exact while it is below the threshold. */
  long[] aroundOwnPoints() {
    long[] totals = new long[tree.size()];
    if (tree.size() > 0) {
      countOwn(0, totals);
    }
    return totals;
  }

  /** How many distances have been computed. */
  long measured() {
    return search.measured();
  }

  private void countOwn(int node, long[] totals) {
    if (nodeMasses[node] >= threshold && tree.diameter(node) <= limit) {
      // A full cell: all its points are core, without a single distance.
      Arrays.fill(totals, tree.from(node), tree.to(node), threshold);
    } else if (tree.isLeaf(node)) {
      count(tree, node, totals);
    } else {
      countOwn(tree.left(node), totals);
      countOwn(tree.right(node), totals);
    }
  }

  private void count(BoxTree queries, int node, long[] totals) {
    if (!queries.isLeaf(node)) {
      count(queries, queries.left(node), totals);
      count(queries, queries.right(node), totals);
    } else if (queries.gap(node, tree, 0) <= limit) {
      new Walk(queries, node, totals).visit(0, queries.everyPoint(node));
    }
  }

  private long massOf(int leaf, long points) {
    long mass = 0;
    for (long rest = points; rest != 0; rest &= rest - 1) {
      mass = Weighing.add(mass, region.mass(tree.from(leaf) + Long.numberOfTrailingZeros(rest)));
    }
    return mass;
  }

  /** Takes one leaf of queries down the tree. Masks are of that leaf's points. */
  private final class Walk {
    private final BoxTree queries;
    private final int leaf;
    private final int first;
    private final long[] totals;

    Walk(BoxTree queries, int leaf, long[] totals) {
      this.queries = queries;
      this.leaf = leaf;
      this.first = queries.from(leaf);
      this.totals = totals;
    }

    /** Returns the queries that are still short of the threshold. */
    long visit(int node, long open) {
      boolean whole = queries.allWithin(leaf, tree, node, limit);
      if (whole || tree.isLeaf(node)) {
        return add(node, open, whole);
      }
      // A leaf of scattered queries has a box that prunes little, so ask each query itself.
      long near = tree.diameter(node) < queries.diameter(leaf) ? near(node, open) : open;
      long still = near;
      double left = queries.gap(leaf, tree, tree.left(node));
      double right = queries.gap(leaf, tree, tree.right(node));
      boolean leftFirst = left <= right;
      if (still != 0 && (leftFirst ? left : right) <= limit) {
        still = visit(leftFirst ? tree.left(node) : tree.right(node), still);
      }
      if (still != 0 && (leftFirst ? right : left) <= limit) {
        still = visit(leftFirst ? tree.right(node) : tree.left(node), still);
      }
      return (open & ~near) | still;
    }

    private long near(int node, long open) {
      long near = 0;
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int at = (first + Long.numberOfTrailingZeros(rest)) * tree.dimension();
        near |= tree.gap(queries.points(), at, node) <= limit ? Long.lowestOneBit(rest) : 0;
      }
      return near;
    }

    private long add(int node, long open, boolean whole) {
      long still = 0;
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int query = first + Long.numberOfTrailingZeros(rest);
        totals[query] += whole ? nodeMasses[node] : massNear(query, node);
        still |= totals[query] < threshold ? Long.lowestOneBit(rest) : 0;
      }
      return still;
    }

    private long massNear(int query, int node) {
      int at = query * tree.dimension();
      long found = search.within(queries.points(), at, node, tree.everyPoint(node), limit);
      boolean onesOnly =
          region.weighing.width() == 1 && nodeMasses[node] == tree.to(node) - tree.from(node);
      return onesOnly ? Long.bitCount(found) : massOf(node, found);
    }
  }
}
