package dev.covey.core.internal.fuzzy;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.soft.Tile;
import dev.covey.core.internal.soft.TileKernel;
import java.util.Arrays;

/** One iteration over the rows: the objective of the centres, and where they should move. */
record FuzzyPass(Memberships model, int dimension) implements Pass<FuzzyStatistics> {
  @Override
  public FuzzyStatistics zero() {
    return new FuzzyStatistics(model.centers().length, dimension);
  }

  @Override
  public void add(FuzzyStatistics statistics, Block block) {
    Tile tile = new Tile(block, model.centers().length);
    double[] offsets = tile.lines(1);
    double[] pulls = tile.lines(1);
    while (tile.next()) {
      if (TileKernel.BEST.sum(tile, tile.weights()) > 0) {
        model.share(tile);
        for (int row = 0; row < tile.width(); row++) {
          double weight = tile.weights()[row];
          offsets[row] = weight == 1 ? 0 : Math.log(weight);
        }
        statistics.objective += objective(tile, offsets, pulls);
        addPulls(statistics, tile, offsets, pulls);
      }
    }
  }

  /** At the best memberships, a row's cost is its total to the power {@code 1 - fuzziness}. */
  private double objective(Tile tile, double[] logWeights, double[] costs) {
    TileKernel kernel = TileKernel.BEST;
    double logUnit =
        kernel.shiftedExponentials(
            tile, tile.logTotals(), 1 - model.fuzziness(), logWeights, costs);
    // Rows on a centre cost the least normal double, which stands for nothing.
    return logUnit < -650 ? 0 : Math.exp(logUnit) * kernel.sum(tile, costs);
  }

  private void addPulls(
      FuzzyStatistics statistics, Tile tile, double[] logWeights, double[] pulls) {
    TileKernel kernel = TileKernel.BEST;
    double[][] centers = model.centers();
    double[] scores = tile.scores();
    double[] logTotals = tile.logTotals();
    double[] deviations = new double[centers[0].length];
    double[] squares = new double[centers[0].length];
    for (int cluster = 0; cluster < centers.length; cluster++) {
      // Subtracting first keeps the weights' digits, which scores near 1e12 would swamp.
      System.arraycopy(scores, cluster * tile.stride(), pulls, 0, tile.width());
      for (int row = 0, width = tile.width(); row < width; row++) {
        pulls[row] -= logTotals[row];
      }
      double logUnit =
          kernel.shiftedExponentials(tile, pulls, model.fuzziness(), logWeights, pulls);
      Arrays.fill(deviations, 0);
      Arrays.fill(squares, 0);
      kernel.addMoments(tile, centers[cluster], pulls, deviations, squares);
      double square = 0;
      for (double term : squares) {
        square += term;
      }
      statistics.add(cluster, logUnit, kernel.sum(tile, pulls), deviations, square);
    }
  }

  @Override
  public FuzzyStatistics merge(FuzzyStatistics left, FuzzyStatistics right) {
    return left.merge(right);
  }
}
