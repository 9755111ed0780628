package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Single linkage as the minimum spanning tree (Gower and Ross 1969), grown by Prim's method: each
 * pair is measured once, in linear memory.
 */
final class SpanningTree {
  private SpanningTree() {}

  static List<Join> join(Sample sample) {
    Slots outside = new Slots(sample, 0);
    double[] distances = new double[sample.size()];
    double[] gaps = new double[sample.size()];
    int[] bridges = new int[sample.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    List<Join> joins = new ArrayList<>();
    int newest = sample.size() - 1;
    for (int count = sample.size() - 1; count > 0; count--) {
      outside.measure(newest, count, distances);
      int slot = narrow(gaps, bridges, distances, count, newest);
      newest = outside.row(slot);
      joins.add(new Join(bridges[slot], newest, gaps[slot]));
      outside.move(count - 1, slot);
      gaps[slot] = gaps[count - 1];
      bridges[slot] = bridges[count - 1];
    }
    return joins;
  }

  /**
   * Lets the newest row of the tree narrow the gaps to it, and returns the narrowest one's slot.
   */
  private static int narrow(double[] gaps, int[] bridges, double[] distances, int count, int row) {
    int narrowest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < count; slot++) {
      if (distances[slot] < gaps[slot]) {
        gaps[slot] = distances[slot];
        bridges[slot] = row;
      }
      if (gaps[slot] < least) {
        least = gaps[slot];
        narrowest = slot;
      }
    }
    return narrowest;
  }
}
