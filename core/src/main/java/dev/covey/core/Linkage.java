package dev.covey.core;

import java.util.Locale;

/** How hierarchical clustering measures the distance between two clusters. */
public enum Linkage {
  /** The nearest pair of rows. Follows chains and rings; noise can bridge clusters. */
  SINGLE,
  /** The farthest pair of rows. */
  COMPLETE,
  /** The mean over all pairs of rows (UPGMA). */
  AVERAGE,
  /** The mean of the two merged parts' distances, whatever their sizes (WPGMA). */
  WEIGHTED,
  /** The root of twice the growth in the sum of squares, as SciPy and R's ward.D2. Euclidean. */
  WARD,
  /** The distance between the means (UPGMC). Euclidean; a merge can be lower than its parts. */
  CENTROID,
  /** As centroid, with a merged cluster placed midway between its parts (WPGMC). Euclidean. */
  MEDIAN,
  /** The radius of the merged cluster around its best member, the prototype. */
  MINIMAX,
  /** Kaufman and Rousseeuw's divisive analysis. Heights are diameters. */
  DIANA;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
