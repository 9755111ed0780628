package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.region.Anchoring;
import dev.covey.core.internal.region.Geometry;

/**
 * A row stands at the level of its nearest training row, or at its distance from that if it is
 * larger. It is in that row's cluster if the level is within the cluster's reach.
 *
 * <p>An anchor's values are its cluster plus one, its level, and the lowest level of its last
 * branch or of any part of that.
 */
public final class Strengths extends Anchoring {
  public static final String STRENGTH = "strength";
  public static final String OUTLIER = "outlier";
  static final int WIDTH = 3;

  /** By cluster: the distance from which on a row is outside it. */
  final double[] reaches;

  /** By cluster: the level at and below which a row has strength 1. */
  final double[] ends;

  Strengths(Geometry geometry, double[] reaches, double[] ends) {
    super(geometry, Double.POSITIVE_INFINITY, WIDTH);
    this.reaches = reaches;
    this.ends = ends;
  }

  static void describe(int cluster, double level, double floor, long[] values, int at) {
    values[at] = cluster + 1L;
    values[at + 1] = Double.doubleToRawLongBits(storable(level));
    values[at + 2] = Double.doubleToRawLongBits(storable(floor));
  }

  /** A model holds only finite numbers. */
  static double storable(double level) {
    return Math.min(level, Double.MAX_VALUE);
  }

  @Override
  public Labels read(long[] values, double[] distances) {
    int[] clusters = new int[distances.length];
    double[] strengths = new double[distances.length];
    double[] outliers = new double[distances.length];
    for (int row = 0; row < clusters.length; row++) {
      int cluster = (int) values[row * WIDTH] - 1;
      double distance = geometry.distance(distances[row]);
      double level = Math.max(distance, Double.longBitsToDouble(values[row * WIDTH + 1]));
      double floor = Double.longBitsToDouble(values[row * WIDTH + 2]);
      boolean inside = cluster >= 0 && distance < reaches[cluster];
      clusters[row] = inside ? cluster : -1;
      strengths[row] = !inside ? 0 : level <= ends[cluster] ? 1 : ends[cluster] / level;
      outliers[row] = level <= floor ? 0 : 1 - floor / level;
    }
    return Labels.of(
        clusters,
        new LabelColumn.Numbers(STRENGTH, strengths),
        new LabelColumn.Numbers(OUTLIER, outliers));
  }
}
