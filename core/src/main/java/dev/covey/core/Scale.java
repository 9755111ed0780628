package dev.covey.core;

import java.util.Locale;

/** How features are put on a common scale before they are compared. */
public enum Scale {
  NONE,
  /** Less the mean, over the sample deviation (n - 1). */
  STANDARD,
  /** From 0 at the least value to 1 at the greatest. */
  MINMAX,
  /** Less the median, over the distance between the quartiles. */
  ROBUST;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
