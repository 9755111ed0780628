package dev.covey.core.internal.fuzzy;

import dev.covey.core.internal.soft.SoftModel;
import dev.covey.core.internal.soft.Tile;
import dev.covey.core.internal.soft.TileKernel;
import java.util.Arrays;

/**
 * Memberships in proportion to {@code squaredDistance ^ (-1 / (fuzziness - 1))}. They are worked
 * out in logarithms, since at a fuzziness of 1.001 the power itself overflows.
 */
record Memberships(double[][] centers, double fuzziness) implements SoftModel {
  /** The logarithm of a squared distance that is as good as zero. */
  private static final double LOG_ZERO = -700;

  @Override
  public void share(Tile tile) {
    TileKernel kernel = TileKernel.BEST;
    double factor = -1 / (fuzziness - 1);
    double[] ones = new double[tile.dimension()];
    Arrays.fill(ones, 1);
    for (int cluster = 0; cluster < centers.length; cluster++) {
      kernel.distances(tile, centers[cluster], ones, 1, 0, tile.scores(), cluster);
      kernel.logarithms(tile, tile.scores(), cluster, factor);
    }
    kernel.softmax(tile, tile.scores(), centers.length, tile.shares(), tile.logTotals());
    if (isolateRowsOnCenters(tile, factor * LOG_ZERO)) {
      kernel.softmax(tile, tile.scores(), centers.length, tile.shares(), tile.logTotals());
    }
  }

  /**
   * Takes a row that lies on a centre out of every other cluster. Returns whether there was one.
   */
  private static boolean isolateRowsOnCenters(Tile tile, double onCenter) {
    double[] scores = tile.scores();
    boolean found = false;
    for (int row = 0; row < tile.width(); row++) {
      if (tile.logTotals()[row] >= onCenter
          && scores[tile.highest(scores, row) * tile.stride() + row] >= onCenter) {
        found = true;
        for (int at = row; at < scores.length; at += tile.stride()) {
          scores[at] = scores[at] >= onCenter ? scores[at] : TileKernel.LOWEST_SCORE;
        }
      }
    }
    return found;
  }
}
