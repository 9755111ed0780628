package dev.covey.core;

import java.util.Locale;

/** How the dissimilarity of two rows is measured. */
public enum Metric {
  EUCLIDEAN,
  SQEUCLIDEAN,
  MANHATTAN,
  CHEBYSHEV,
  /** One minus the cosine of the angle between two rows. */
  COSINE,
  /** One minus Pearson's correlation of two rows. */
  CORRELATION,
  /** Metres on the globe, between rows of latitude and longitude in degrees. */
  HAVERSINE,
  /** Gower's measure for mixed columns, in which text columns are categories. */
  GOWER,
  /** The input is a square table of dissimilarities. */
  PRECOMPUTED;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
