package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.internal.math.Mergeable;
import dev.covey.core.internal.methods.soft.Panels;
import dev.covey.core.internal.methods.soft.Tile;
import java.io.Serializable;

/**
 * The sufficient statistics of one E step. Each component's sums are taken about its own mean, so
 * they keep their precision however far the component is from the origin or from the others.
 */
final class EmStatistics implements Serializable, Mergeable<EmStatistics> {
  double logLikelihood;
  final double[] weights;
  final double[][] deviations;

  /** Per covariance: {@link Panels} of products, or the squares alone. */
  final double[][] products;

  EmStatistics(Covariance shape, int k, int dimension) {
    weights = new double[k];
    deviations = new double[k][Tile.padded(dimension)];
    long each = Mixture.hasMatrices(shape) ? Panels.size(dimension) : Tile.padded(dimension);
    products = new double[Mixture.covarianceCount(shape, k)][Math.toIntExact(each)];
  }

  @Override
  public EmStatistics merge(EmStatistics other) {
    logLikelihood += other.logLikelihood;
    add(weights, other.weights);
    for (int component = 0; component < weights.length; component++) {
      add(deviations[component], other.deviations[component]);
    }
    for (int index = 0; index < products.length; index++) {
      add(products[index], other.products[index]);
    }
    return this;
  }

  private static void add(double[] sums, double[] terms) {
    for (int at = 0; at < sums.length; at++) {
      sums[at] += terms[at];
    }
  }
}
