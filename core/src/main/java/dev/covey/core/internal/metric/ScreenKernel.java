package dev.covey.core.internal.metric;

import java.util.Arrays;

/**
 * The loops of a {@link FloatScreen}, with any order of rounding. This is the scalar twin, whose
 * sums are in the form that the JIT compiler can vectorise by itself.
 */
class ScreenKernel {
  static final int GROUP = 4;

  /** Sets {@code out[j]} to the sum of squared differences from point j, for j in [from, to). */
  void squares(float[][] features, float[] query, int from, int to, float[] out) {
    Arrays.fill(out, from, to, 0);
    for (int f = 0; f < features.length; f++) {
      float[] feature = features[f];
      float x = query[f];
      for (int j = from; j < to; j++) {
        out[j] += (feature[j] - x) * (feature[j] - x);
      }
    }
  }

  /** {@link #squares} for the {@link #GROUP} queries from {@code first} on. */
  void groupSquares(
      float[][] features, float[][] queries, int first, int from, int to, float[][] out) {
    for (int query = first; query < first + GROUP; query++) {
      squares(features, queries[query], from, to, out[query]);
    }
  }
}
