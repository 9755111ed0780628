package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Labels;
import java.util.Arrays;

/**
 * Each anchor is in a group. A row gets the cluster of its anchor's group, however far away that
 * is.
 */
public final class Grouped extends Anchoring {
  private final int[] clusters;

  /** Takes the cluster of each group. */
  public Grouped(Geometry geometry, int[] clusters) {
    super(geometry, Double.POSITIVE_INFINITY, 1);
    this.clusters = clusters;
  }

  @Override
  public Labels read(long[] groups, double[] distances) {
    int[] labels = new int[groups.length];
    Arrays.setAll(labels, row -> clusters[(int) groups[row]]);
    return Labels.of(labels);
  }
}
