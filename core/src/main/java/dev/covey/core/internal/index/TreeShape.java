package dev.covey.core.internal.index;

import java.util.Arrays;

/** The shape of a binary tree over runs of points while it is built, in pre-order. */
final class TreeShape {
  /** Per node: its first point, the end of its points, and its right child or 0 for a leaf. */
  static final int FIELDS = 3;

  private int[] nodes = new int[16 * FIELDS];
  private int count;

  /** Adds a node as a leaf and returns its number. */
  int add(int from, int to) {
    if (count * FIELDS == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
    }
    nodes[count * FIELDS] = from;
    nodes[count * FIELDS + 1] = to;
    return count++;
  }

  /** Says that the next node to be added is the right child of this one. */
  void startRightOf(int node) {
    nodes[node * FIELDS + 2] = count;
  }

  int[] finish() {
    return Arrays.copyOf(nodes, count * FIELDS);
  }
}
