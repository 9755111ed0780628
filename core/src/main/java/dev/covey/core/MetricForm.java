package dev.covey.core;

import java.util.Locale;

/** What a learned metric may do to the features. */
public enum MetricForm {
  /** A weight for each feature. Needs few pairs, and is easy to read. */
  DIAGONAL,
  /** Any linear map, so features can cancel each other's noise. Needs more pairs than features. */
  FULL;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
