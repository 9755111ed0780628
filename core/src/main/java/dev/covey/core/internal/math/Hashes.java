package dev.covey.core.internal.math;

/** Random numbers drawn from a row's values, so that they ignore where the row is. */
public final class Hashes {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashes() {}

  /** The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
  public static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  /** An independent stream for each pair, such as a seed and a restart, or a seed and a row. */
  public static long combine(long seed, long value) {
    return mix(mix(seed + GOLDEN) + value);
  }

  /** A cell's term in its row's hash. Zeros add nothing, so sparse rows can skip them. */
  public static long ofCell(int feature, double value) {
    long bits = Double.doubleToRawLongBits(value);
    // A mask, because a branch on the zeros of real data cannot be predicted.
    return mix(bits + (feature + 1) * GOLDEN) & -(bits & Long.MAX_VALUE) >> 63;
  }

  /** A hash of the coordinates at an offset, the same for 0 and -0. */
  public static long ofPoint(double[] points, int at, int dimension) {
    long sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += ofCell(axis, points[at + axis]);
    }
    return mix(sum);
  }

  /** Uniform on the open interval from 0 to 1. */
  public static double uniform(long hash) {
    return ((hash >>> 12) + 0.5) * 0x1p-52;
  }
}
