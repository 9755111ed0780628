package dev.covey.core;

import java.util.Locale;

/** What a row is to DBSCAN. */
public enum DbscanRole {
  /** It has at least the least number of points within reach. */
  CORE,
  /** It is within reach of a core row, without being one. */
  BORDER,
  /** It is in no cluster. */
  NOISE;

  private final String text = name().toLowerCase(Locale.ROOT);

  /** The value in the output's role column. */
  @Override
  public String toString() {
    return text;
  }
}
