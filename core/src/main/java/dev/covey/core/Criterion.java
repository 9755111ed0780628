package dev.covey.core;

import java.util.Locale;

/** How the number of clusters is chosen among several candidates. */
public enum Criterion {
  /** The highest mean silhouette (Rousseeuw 1987). It cannot choose a single cluster. */
  SILHOUETTE,
  /** The sharpest bend in the logarithm of the cost. It needs three candidates or more. */
  ELBOW,
  /** The gap statistic (Tibshirani, Walther and Hastie 2001). It can find that k is 1. */
  GAP,
  /** The lowest Bayesian information criterion (Schwarz 1978). */
  BIC,
  /**
   * The highest density-based validity (Moulavi and others 2014), for clusters of any shape. Only
   * HDBSCAN has it.
   */
  DBCV;

  /** The name as the command line and the summary spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
