package dev.covey.core;

import java.util.Locale;

/** The shapes that the components of a Gaussian mixture may take. */
public enum Covariance {
  /** Each component is an ellipsoid at any angle. */
  FULL,
  /** Each component is an ellipsoid along the axes. Its cost is linear in the features. */
  DIAG,
  /** All the components are one ellipsoid, moved about. */
  TIED,
  /** Each component is a ball of its own size. */
  SPHERICAL,
  /** Fits the four others and keeps the one with the lowest BIC. */
  AUTO;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
