package dev.covey.core.internal.quality;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/** Dot products of a few rows with a panel of targets, which is stored feature by feature. */
interface PanelKernel {
  int ROWS = 4;
  int WIDTH = 16;

  PanelKernel SCALAR =
      (rows, panel, out, to) -> {
        for (int row = 0; row < ROWS; row++) {
          for (int target = 0; target < WIDTH; target++) {
            double sum = 0;
            for (int feature = 0; feature < rows[row].length; feature++) {
              sum += panel[feature * WIDTH + target] * rows[row][feature];
            }
            out[row][to + target] = sum;
          }
        }
      };

  PanelKernel BEST =
      Simd.FAST_FMA
          ? Simd.choose(MethodHandles.lookup(), "VectorPanelKernel", PanelKernel.class, SCALAR)
          : SCALAR;

  /**
   * Turns a row's products into squared distances, and says whether any of them is below a share of
   * the two squared lengths that it came from.
   */
  default boolean toSquares(
      double[] products, double norm, double[] norms, double share, int from, int to) {
    boolean cancelled = false;
    for (int at = from; at < to; at++) {
      products[at] = norm + norms[at] - 2 * products[at];
      cancelled |= products[at] < share * (norm + norms[at]);
    }
    return cancelled;
  }

  /** Writes {@link #WIDTH} results for each of {@link #ROWS} rows, from {@code out[row][to]} on. */
  void products(double[][] rows, double[] panel, double[][] out, int to);
}
