package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;

/** A region's points with their components, and what is true of all the points of each node. */
final class Hosts {
  /** The component of a node whose points are in several. */
  static final int MIXED = -1;

  final BoxTree tree;
  final double[] cores;
  final int[] components;
  final double[] leastCores;
  final int[] nodeComponents;

  Hosts(BoxTree tree, double[] cores, int[] components) {
    this.tree = tree;
    this.cores = cores;
    this.components = components;
    leastCores = new double[tree.nodeCount()];
    nodeComponents = new int[tree.nodeCount()];
    for (int node = tree.nodeCount() - 1; node >= 0; node--) {
      leastCores[node] =
          tree.isLeaf(node)
              ? leastCore(node)
              : Math.min(leastCores[tree.left(node)], leastCores[tree.right(node)]);
    }
    regroup();
  }

  /** Follows a change of the components. */
  void regroup() {
    for (int node = tree.nodeCount() - 1; node >= 0; node--) {
      if (tree.isLeaf(node)) {
        nodeComponents[node] = common(node);
      } else {
        int left = nodeComponents[tree.left(node)];
        nodeComponents[node] = left == nodeComponents[tree.right(node)] ? left : MIXED;
      }
    }
  }

  private double leastCore(int leaf) {
    // Distances order as their bits do, and an integer minimum has no branch.
    long least = Long.MAX_VALUE;
    for (int point = tree.from(leaf); point < tree.to(leaf); point++) {
      least = Math.min(least, Double.doubleToRawLongBits(cores[point]));
    }
    return Double.longBitsToDouble(least);
  }

  private int common(int leaf) {
    int first = components[tree.from(leaf)];
    int differences = 0;
    for (int point = tree.from(leaf); point < tree.to(leaf); point++) {
      differences |= components[point] ^ first;
    }
    return differences == 0 ? first : MIXED;
  }
}
