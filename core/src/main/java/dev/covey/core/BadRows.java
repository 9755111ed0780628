package dev.covey.core;

import java.util.Locale;

/** What becomes of a row with a missing or unreadable value. */
public enum BadRows {
  /** It gets no cluster, and stays in the output with the reason. */
  SKIP,
  /** The run stops. */
  FAIL,
  /** The value is replaced by the feature's mean, or by its commonest category. */
  IMPUTE;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
