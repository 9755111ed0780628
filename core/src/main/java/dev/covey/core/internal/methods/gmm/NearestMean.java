package dev.covey.core.internal.methods.gmm;

import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.SoftModel;
import dev.covey.core.internal.methods.soft.Tile;
import java.util.Arrays;

/** Gives each row wholly to its nearest centre, which turns bare centres into a first mixture. */
record NearestMean(double[][] centers) implements SoftModel {
  @Override
  public void share(Tile tile) {
    double[] ones = new double[tile.dimension()];
    Arrays.fill(ones, 1);
    for (int cluster = 0; cluster < centers.length; cluster++) {
      SoftKernel.BEST.distances(tile, centers[cluster], ones, -1, 0, tile.scores(), cluster);
    }
    Arrays.fill(tile.shares(), 0);
    for (int row = 0; row < tile.rows(); row++) {
      tile.shares()[tile.highest(tile.scores(), row) * tile.stride() + row] = 1;
    }
  }
}
