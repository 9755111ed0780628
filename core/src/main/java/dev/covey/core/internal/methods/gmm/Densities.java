package dev.covey.core.internal.methods.gmm;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.SoftModel;
import dev.covey.core.internal.methods.soft.Tile;

/** A mixture made ready for the E step. It works in logarithms, so no density underflows. */
final class Densities implements SoftModel {
  private final boolean matrices;
  private final double[][] means;
  private final double[][] whiteners;

  /** The logarithm of each component's weight times its density at its mean. */
  private final double[] peaks;

  Densities(Mixture mixture) {
    int dimension = mixture.dimension();
    matrices = Mixture.hasMatrices(mixture.shape());
    means = Tile.padded(mixture.means());
    whiteners = new double[mixture.k()][];
    peaks = new double[mixture.k()];
    double logDeterminant = 0;
    for (int component = 0; component < peaks.length; component++) {
      if (component < mixture.covariances().length) {
        Cholesky factor =
            Cholesky.of(mixture.covariances()[component], dimension)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "A covariance of the mixture is not positive definite, so the model is"
                                + " damaged. Fit it again."));
        whiteners[component] = matrices ? factor.inversePanels() : factor.inverseDiagonal();
        logDeterminant = factor.logDeterminant();
      } else {
        whiteners[component] = whiteners[0];
      }
      peaks[component] =
          Math.log(mixture.weights()[component])
              - (dimension * Math.log(2 * Math.PI) + logDeterminant) / 2;
    }
  }

  @Override
  public double[][] centers() {
    return means;
  }

  @Override
  public void share(Tile tile) {
    SoftKernel kernel = SoftKernel.BEST;
    for (int c = 0; c < means.length; c++) {
      if (matrices) {
        kernel.whitenedDistances(tile, means[c], whiteners[c], peaks[c], tile.scores(), c);
      } else {
        kernel.distances(tile, means[c], whiteners[c], -0.5, peaks[c], tile.scores(), c);
      }
    }
    kernel.softmax(tile, tile.scores(), means.length, tile.shares(), tile.logTotals());
  }
}
