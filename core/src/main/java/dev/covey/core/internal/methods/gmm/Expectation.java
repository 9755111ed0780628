package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.SoftModel;
import dev.covey.core.internal.methods.soft.Tile;

/**
 * The E step: divides the rows by a model, and sums what the next mixture is estimated from.
 *
 * @param shape of the next mixture
 * @param last whether only the log-likelihood is wanted
 */
record Expectation(SoftModel model, Covariance shape, int dimension, boolean last)
    implements Pass.Merging<EmStatistics> {
  @Override
  public EmStatistics zero() {
    return new EmStatistics(shape, model.centers().length, dimension);
  }

  @Override
  public void add(EmStatistics statistics, Block block) {
    Tile tile = new Tile(block, model.centers().length);
    double[] weighted = tile.lines(1);
    while (tile.next()) {
      model.share(tile);
      statistics.logLikelihood +=
          SoftKernel.BEST.weigh(tile, tile.logTotals(), 0, tile.weights(), weighted);
      if (!last) {
        addComponents(statistics, tile, weighted);
      }
    }
  }

  private void addComponents(EmStatistics statistics, Tile tile, double[] weighted) {
    SoftKernel kernel = SoftKernel.BEST;
    double[][] means = model.centers();
    for (int c = 0; c < means.length; c++) {
      double weight = kernel.weigh(tile, tile.shares(), c, tile.weights(), weighted);
      if (weight == 0) {
        continue;
      }
      statistics.weights[c] += weight;
      double[] products = statistics.products[shape == Covariance.TIED ? 0 : c];
      if (Mixture.hasMatrices(shape)) {
        kernel.addScatter(tile, means[c], weighted, statistics.deviations[c], products);
      } else {
        kernel.addMoments(tile, means[c], weighted, statistics.deviations[c], products);
      }
    }
  }
}
