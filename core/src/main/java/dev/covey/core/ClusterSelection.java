package dev.covey.core;

import java.util.Locale;

/** Which branches of HDBSCAN's condensed tree are the clusters. */
public enum ClusterSelection {
  /** Excess of mass: the most stable ones, which are often large. */
  EOM,
  /** Those that do not split again: more and smaller clusters, and more noise. */
  LEAF;

  /** The name as the command line spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
