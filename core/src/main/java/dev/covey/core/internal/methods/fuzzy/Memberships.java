package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.SoftModel;
import dev.covey.core.internal.methods.soft.Tile;

/**
 * Memberships in proportion to {@code squaredDistance ^ (-1 / (fuzziness - 1))}. They are worked
 * out in logarithms, since at a fuzziness of 1.001 the power itself overflows.
 */
record Memberships(double[][] centers, double fuzziness) implements SoftModel {
  /** The logarithm of a squared distance that is as good as zero. */
  private static final double LOG_ZERO = -700;

  @Override
  public void share(Tile tile) {
    share(tile, tile.scores());
  }

  /**
   * Also leaves a line of squared distances for each cluster in {@code squares}.
   *
   * @return whether some row lies on a centre
   */
  boolean share(Tile tile, double[] squares) {
    SoftKernel kernel = SoftKernel.BEST;
    double factor = -1 / (fuzziness - 1);
    for (int cluster = 0; cluster < centers.length; cluster++) {
      kernel.squaredDistances(tile, centers[cluster], squares, cluster);
      kernel.logarithms(tile, squares, cluster, factor, tile.scores());
    }
    kernel.softmax(tile, tile.scores(), centers.length, tile.shares(), tile.logTotals());
    boolean onCenter = isolateRowsOnCenters(tile, factor * LOG_ZERO);
    if (onCenter) {
      kernel.softmax(tile, tile.scores(), centers.length, tile.shares(), tile.logTotals());
    }
    return onCenter;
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
          scores[at] = scores[at] >= onCenter ? scores[at] : SoftKernel.LOWEST_SCORE;
        }
      }
    }
    return found;
  }
}
