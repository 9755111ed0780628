package dev.covey.core.internal.math;

/** Arithmetic on the places [from, to) of arrays, with the same bits on every machine. */
public final class Vectors {
  private Vectors() {}

  /** Four running sums, so that each addition need not wait for the one before. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int row = from;
    for (; row + 3 < to; row += 4) {
      first += a[row] * b[row];
      second += a[row + 1] * b[row + 1];
      third += a[row + 2] * b[row + 2];
      fourth += a[row + 3] * b[row + 3];
    }
    for (; row < to; row++) {
      first += a[row] * b[row];
    }
    return first + second + third + fourth;
  }

  public static void addTo(double[] sum, double factor, double[] term, int from, int to) {
    for (int row = from; row < to; row++) {
      sum[row] += factor * term[row];
    }
  }
}
