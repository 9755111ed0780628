package dev.covey.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where to draw part of a tree that is given as SciPy's linkage matrix: leaves first, then a node
 * for each merge.
 */
final class TreeLayout {
  /** The cluster of a node whose leaves are in several. */
  static final int MIXED = -1;

  private final double[][] merges;
  private final int leaves;
  private final int[] clusters;

  TreeLayout(double[][] merges, int[] clusterOfLeaf) {
    this.merges = merges;
    leaves = merges.length + 1;
    clusters = Arrays.copyOf(clusterOfLeaf, leaves + merges.length);
    for (int node = leaves; node < clusters.length; node++) {
      int left = clusters[child(node, 0)];
      clusters[node] = left == clusters[child(node, 1)] ? left : MIXED;
    }
  }

  int leaves() {
    return leaves;
  }

  int cluster(int node) {
    return clusters[node];
  }

  double size(int node) {
    return node < leaves ? 1 : merges[node - leaves][3];
  }

  /**
   * The subtrees that are left, from left to right, after undoing the last {@code count - 1}
   * merges.
   */
  int[] top(int count) {
    return topmost(node -> node < leaves || node <= clusters.length - count);
  }

  /** The topmost nodes that pass the test, from left to right. */
  int[] topmost(IntPredicate wanted) {
    IntStream.Builder found = IntStream.builder();
    // A single-linkage tree can be as deep as it has leaves, which rules out recursion.
    Deque<Integer> pending = new ArrayDeque<>(List.of(clusters.length - 1));
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (wanted.test(node)) {
        found.add(node);
      } else if (node >= leaves) {
        pending.push(child(node, 1));
        pending.push(child(node, 0));
      }
    }
    return found.build().toArray();
  }

  /**
   * Adds the links that join these nodes, which stand at 0, 1, 2 and so on, in the form that
   * trees.js draws.
   */
  void addLinks(int[] shown, ArrayNode links) {
    double[] places = new double[clusters.length];
    double[] heights = new double[clusters.length];
    Arrays.fill(places, Double.NaN);
    for (int place = 0; place < shown.length; place++) {
      places[shown[place]] = place;
    }
    for (int node = leaves; node < clusters.length; node++) {
      int left = child(node, 0);
      int right = child(node, 1);
      if (!Double.isNaN(places[left]) && !Double.isNaN(places[right])) {
        places[node] = (places[left] + places[right]) / 2;
        heights[node] = merges[node - leaves][2];
        ArrayNode link = links.addArray();
        Chart.addRounded(
            link,
            new double[] {
              places[left], heights[left], places[right], heights[right], heights[node]
            });
        link.add(clusters[node]).add(size(node));
      } else if (Double.isNaN(places[node])) {
        int only = Double.isNaN(places[left]) ? right : left;
        places[node] = places[only];
        heights[node] = heights[only];
      }
    }
  }

  private int child(int node, int side) {
    return (int) merges[node - leaves][side];
  }
}
