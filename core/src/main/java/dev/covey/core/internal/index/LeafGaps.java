package dev.covey.core.internal.index;

import java.util.Arrays;

/**
 * The gaps from all the points of a leaf to a box, an axis at a time, so that the loops become
 * vector code.
 */
final class LeafGaps {
  private final BoxTree queries;
  private final double[] gaps = new double[Long.SIZE];
  private double[][] columns = new double[0][];
  private int loaded = -1;

  LeafGaps(BoxTree queries) {
    this.queries = queries;
  }

  /**
   * By place in the leaf, the same as {@link BoxTree#gap(double[], int, int)}. They last until the
   * next call.
   */
  double[] to(int leaf, BoxTree targets, int node) {
    if (loaded != leaf) {
      load(leaf);
    }
    Arrays.fill(gaps, 0);
    for (int axis = 0; axis < columns.length; axis++) {
      targets
          .norm()
          .addGaps(gaps, columns[axis], targets.low(node, axis), targets.high(node, axis));
    }
    return gaps;
  }

  private void load(int leaf) {
    int dimension = queries.dimension();
    columns = loaded < 0 ? new double[dimension][Long.SIZE] : columns;
    loaded = leaf;
    for (int point = queries.from(leaf); point < queries.to(leaf); point++) {
      for (int axis = 0; axis < dimension; axis++) {
        columns[axis][point - queries.from(leaf)] = queries.points()[point * dimension + axis];
      }
    }
  }
}
