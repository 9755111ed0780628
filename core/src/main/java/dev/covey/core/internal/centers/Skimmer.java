package dev.covey.core.internal.centers;

import java.util.Arrays;

/**
 * Finds the lowest score of every row of a chunk in each group. It has the rows in the lanes, so it
 * needs nothing across lanes, which for narrow rows takes longer than the scoring itself.
 */
final class Skimmer {
  private final int[] keys;
  private final float[] roots;

  // Of each slot's two best groups. They end in the group.
  private final int[] lowest;
  private final int[] next;

  /** Panel by panel, then feature by feature, then row. */
  private float[] tile = {};

  /** Takes whole panels of slots. */
  Skimmer(int mostSlots) {
    keys = new int[mostSlots];
    roots = new float[mostSlots];
    lowest = new int[mostSlots];
    next = new int[mostSlots];
  }

  /** Takes rows that lie one after another. */
  void begin(FloatCenters centers, float[] values, int slots) {
    int dimension = centers.dimension;
    int panel = centers.kernel.panel();
    tile = tile.length < keys.length * dimension ? new float[keys.length * dimension] : tile;
    for (int slot = 0; slot < slots; slot++) {
      int start = (slot & -panel) * dimension + (slot & panel - 1);
      for (int feature = 0; feature < dimension; feature++) {
        tile[start + feature * panel] = values[slot * dimension + feature];
      }
    }
    Arrays.fill(lowest, Integer.MAX_VALUE);
    Arrays.fill(next, Integer.MAX_VALUE);
  }

  /** A lower bound on each row's distance to a group. It is good until the next call. */
  float[] skim(FloatCenters centers, int group, float[] norms, int slots) {
    int from = group * centers.groupSize;
    int to = Math.min(centers.order.length, from + centers.groupSize);
    for (int slot = 0; slot < slots; slot += centers.kernel.panel()) {
      centers.kernel.least(tile, slot, norms, centers, from, to, keys);
    }
    centers.kernel.roots(keys, slots, centers.floatUnit, roots);
    rank(group, slots);
    return roots;
  }

  private void rank(int group, int slots) {
    for (int slot = 0; slot < slots; slot++) {
      int key = keys[slot] & -ScoreKernel.SECTION | group;
      next[slot] = Math.min(next[slot], Math.max(lowest[slot], key));
      lowest[slot] = Math.min(lowest[slot], key);
    }
  }

  int bestGroup(int slot) {
    return lowest[slot] & ScoreKernel.SECTION - 1;
  }

  /** The key of the lowest score outside the best group. */
  int lowestElsewhere(int slot) {
    return next[slot];
  }
}
