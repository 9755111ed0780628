package dev.covey.core.internal.hierarchical;

import java.util.stream.IntStream;

/** Which rows have been merged, as a forest whose roots name the clusters. */
final class Unions {
  private final int[] parents;

  Unions(int rows) {
    parents = IntStream.range(0, rows).toArray();
  }

  int clusterOf(int row) {
    int root = row;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  void merge(int kept, int dropped) {
    parents[dropped] = kept;
  }
}
