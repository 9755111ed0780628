package dev.covey.core.internal.centers;

/** Distances rounded to floats in the direction that keeps them bounds. */
public final class FloatBounds {
  /** Makes up for the rounding of a subtraction from a lower bound. */
  public static final float SHRINK = 1 - 0x1p-22f;

  private static final double LARGEST = 1e38;

  private FloatBounds() {}

  public static float below(double distance) {
    return distance > 2 * Float.MIN_NORMAL
        ? (float) (distance < LARGEST ? distance * (1 - 0x1p-22) : LARGEST)
        : 0;
  }

  public static float above(double distance) {
    return (float) (distance * (1 + 0x1p-22) + Float.MIN_NORMAL);
  }

  /** A lower bound after what it bounds may have shrunk by so much. It can be negative. */
  public static float less(float bound, float shrinkage) {
    return bound * SHRINK - shrinkage;
  }
}
