package dev.covey.core.internal.spanning;

/** Compares sums of weights with counts of rows. */
public final class Weights {
  /** So that three thirds make a whole. */
  private static final double ROUNDING = 1 - 1e-12;

  private Weights() {}

  public static boolean reach(double weight, double rows) {
    return weight >= rows * ROUNDING;
  }
}
