package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.Tile;
import java.util.Arrays;

/**
 * One iteration over the rows: the objective of the centres, and where they should move.
 *
 * <p>A row pulls on a centre with its membership u to the power of the fuzziness b. At the best
 * memberships the row's cost c is its total to the power 1 - b, and u^b is u c over the squared
 * distance, so no further power is needed.
 */
record FuzzyPass(Memberships model, int dimension) implements Pass.Merging<FuzzyStatistics> {
  /** A tile's pull below this may have lost terms to underflow. */
  private static final double WEAKEST_PULL = 1e-100;

  /** The logarithm of a cost so small that it stands for rows on a centre. */
  private static final double LOG_NO_COST = -650;

  @Override
  public FuzzyStatistics zero() {
    return new FuzzyStatistics(model.centers().length, dimension);
  }

  @Override
  public void add(FuzzyStatistics statistics, Block block) {
    SoftKernel kernel = SoftKernel.BEST;
    double[][] centers = model.centers();
    Tile tile = new Tile(block, centers.length);
    double[] squares = tile.lines(centers.length);
    double[] logWeights = tile.lines(1);
    double[] costs = tile.lines(1);
    double[] pulls = tile.lines(1);
    double[] deviations = new double[centers[0].length];
    while (tile.next()) {
      if (kernel.sum(tile, tile.weights()) == 0) {
        continue;
      }
      boolean onCenter = model.share(tile, squares);
      for (int row = 0; row < tile.width(); row++) {
        double weight = tile.weights()[row];
        logWeights[row] = weight == 1 ? 0 : Math.log(weight);
      }
      double logCostUnit =
          kernel.shiftedExponentials(
              tile, tile.logTotals(), 1 - model.fuzziness(), logWeights, costs);
      if (logCostUnit > LOG_NO_COST) {
        statistics.objective += Math.exp(logCostUnit) * kernel.sum(tile, costs);
      }
      for (int cluster = 0; cluster < centers.length; cluster++) {
        double logUnit = logCostUnit;
        double pull = onCenter ? 0 : kernel.quotients(tile, cluster, costs, squares, pulls);
        if (!(pull > WEAKEST_PULL && pull < 1 / WEAKEST_PULL)) {
          logUnit = pullInLogarithms(tile, cluster, logWeights, pulls);
          pull = kernel.sum(tile, pulls);
        }
        Arrays.fill(deviations, 0);
        kernel.addDeviations(tile, centers[cluster], pulls, deviations);
        statistics.add(
            cluster, logUnit, pull, deviations, kernel.weigh(tile, squares, cluster, pulls, pulls));
      }
    }
  }

  /** The slower way, which holds at any fuzziness. Returns the logarithm of the pulls' unit. */
  private double pullInLogarithms(Tile tile, int cluster, double[] logWeights, double[] pulls) {
    for (int row = 0; row < tile.width(); row++) {
      pulls[row] = tile.scores()[cluster * tile.stride() + row] - tile.logTotals()[row];
    }
    return SoftKernel.BEST.shiftedExponentials(tile, pulls, model.fuzziness(), logWeights, pulls);
  }
}
