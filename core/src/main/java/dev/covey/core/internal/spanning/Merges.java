package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;

/**
 * A spanning tree as single linkage sees it. The points are the first nodes, and edge e makes node
 * points + e.
 */
public final class Merges {
  public final WholeTree tree;
  public final int points;

  /** The two nodes that each edge joins. */
  private final int[] children;

  private final double[] weights;

  public Merges(WholeTree tree) {
    this.tree = tree;
    points = tree.points();
    children = new int[2 * (points - 1)];
    weights = new double[points - 1];
    UnionFind sets = new UnionFind(points);
    int[] tops = Rows.all(points);
    for (int edge = 0; edge < points - 1; edge++) {
      int first = sets.find(tree.firsts[edge]);
      int second = sets.find(tree.seconds[edge]);
      children[2 * edge] = tops[first];
      children[2 * edge + 1] = tops[second];
      weights[edge] = weight(tops[first]) + weight(tops[second]);
      tops[first] = points + edge;
      tops[second] = points + edge;
      sets.union(first, second);
    }
  }

  public int root() {
    return 2 * points - 2;
  }

  /** The node on side 0 or 1 of an edge. */
  public int child(int edge, int side) {
    return children[2 * edge + side];
  }

  public double weight(int node) {
    return node < points ? tree.weight(node) : weights[node - points];
  }

  /** The height of a merge, or of the copies of a point that weighs more than 1. */
  public double height(int node) {
    return node < points ? tree.core(node) : tree.heights[node - points];
  }
}
