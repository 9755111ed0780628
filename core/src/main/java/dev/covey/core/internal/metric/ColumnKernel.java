package dev.covey.core.internal.metric;

import java.util.Arrays;

/**
 * Sums of squared differences from points that are stored one array per feature. A point adds its
 * features in order, so every kernel gives the same bits. This class is the scalar twin, in the
 * form that the JIT compiler can vectorise by itself.
 */
class ColumnKernel {
  /** Points per inner loop: few enough for their running sums to stay in the first-level cache. */
  private static final int RUN = 1024;

  /** Sets {@code out[j]} to the sum for point j, or to its root, for j in [from, to). */
  void squares(double[][] features, double[] row, boolean roots, int from, int to, double[] out) {
    for (int start = from; start < to; start += RUN) {
      int end = Math.min(to, start + RUN);
      Arrays.fill(out, start, end, 0);
      for (int f = 0; f < features.length; f++) {
        add(features[f], row[f], start, end, out);
      }
      for (int j = start; roots && j < end; j++) {
        out[j] = Math.sqrt(out[j]);
      }
    }
  }

  private static void add(double[] feature, double x, int from, int to, double[] out) {
    for (int j = from; j < to; j++) {
      double gap = feature[j] - x;
      out[j] += gap * gap;
    }
  }
}
