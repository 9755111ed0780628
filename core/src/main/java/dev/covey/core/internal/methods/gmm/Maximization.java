package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.methods.soft.Panels;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The M step: turns statistics into the next mixture, and repairs components that collapsed. */
final class Maximization {
  /** A component with less of the weight than this has lost its rows. */
  private static final double EMPTY_SHARE = 1e-14;

  /** What a singular covariance gets on its diagonal, relative to each feature's variance. */
  private static final double RIDGE = 1e-6;

  /** A variance this far below the feature's own, in the component or the data, is rounding. */
  private static final double ROUNDING = 1e-13;

  private final Covariance shape;
  private final double regularization;
  private final int dimension;

  /** What the regularization is relative to. A constant feature borrows from the others. */
  private final double[] units;

  private final boolean[] constant;

  Maximization(Covariance shape, double regularization, double[] variances) {
    this.shape = shape;
    this.regularization = regularization;
    dimension = variances.length;
    double typical = Arrays.stream(variances).filter(variance -> variance > 0).average().orElse(1);
    units = new double[dimension];
    constant = new boolean[dimension];
    for (int feature = 0; feature < dimension; feature++) {
      constant[feature] = variances[feature] == 0;
      units[feature] =
          constant[feature] || shape == Covariance.SPHERICAL ? typical : variances[feature];
    }
  }

  /**
   * The next mixture.
   *
   * @param refilled how many components had lost their rows and were given half of another
   * @param singular whether a covariance needed more than the regularization to be invertible
   */
  record Step(Mixture mixture, int refilled, boolean singular) {}

  /** Estimates from statistics that were taken about {@code centers}. */
  Step apply(EmStatistics statistics, double[][] centers) {
    int k = centers.length;
    double total = Arrays.stream(statistics.weights).sum();
    double[] weights = new double[k];
    double[][] shifts = new double[k][dimension];
    double[][] means = new double[k][dimension];
    for (int c = 0; c < k; c++) {
      weights[c] = statistics.weights[c] > EMPTY_SHARE * total ? statistics.weights[c] / total : 0;
      for (int feature = 0; feature < dimension && weights[c] > 0; feature++) {
        shifts[c][feature] = statistics.deviations[c][feature] / statistics.weights[c];
        means[c][feature] = centers[c][feature] + shifts[c][feature];
      }
    }
    double[][] covariances = new double[statistics.products.length][];
    boolean singular = false;
    for (int c = 0; c < covariances.length; c++) {
      if (shape == Covariance.TIED) {
        covariances[c] = matrix(statistics.products[c], total, weights, shifts);
      } else if (weights[c] == 0) {
        continue;
      } else if (shape == Covariance.FULL) {
        covariances[c] =
            matrix(statistics.products[c], statistics.weights[c], new double[] {1}, shifts[c]);
      } else {
        covariances[c] = diagonal(statistics.products[c], statistics.weights[c], shifts[c]);
      }
      singular |= regularize(covariances[c]);
    }
    Mixture mixture = new Mixture(shape, weights, means, covariances);
    int[] empty = IntStream.range(0, k).filter(c -> weights[c] == 0).toArray();
    for (int component : empty) {
      refill(mixture, component);
    }
    return new Step(mixture, empty.length, singular);
  }

  /** The mean products, moved from the old means to the new. */
  private double[] matrix(double[] products, double weight, double[] shares, double[]... shifts) {
    double[] matrix = new double[dimension * dimension];
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column <= row; column++) {
        double entry = products[Panels.index(row, column)] / weight;
        for (int c = 0; c < shifts.length; c++) {
          entry -= shares[c] * shifts[c][row] * shifts[c][column];
        }
        matrix[row * dimension + column] = entry;
        matrix[column * dimension + row] = entry;
      }
    }
    return matrix;
  }

  private double[] diagonal(double[] squares, double weight, double[] shift) {
    double[] variances = new double[dimension];
    Arrays.setAll(variances, at -> Math.max(0, squares[at] / weight - shift[at] * shift[at]));
    if (shape == Covariance.SPHERICAL) {
      Arrays.fill(variances, Arrays.stream(variances).sum() / dimension);
    }
    return variances;
  }

  /** Returns whether the regularization alone was too little. */
  private boolean regularize(double[] covariance) {
    addToDiagonal(covariance, regularization);
    boolean singular = false;
    for (double ridge = RIDGE; !invertible(covariance); ridge *= 10) {
      if (Double.isInfinite(ridge)) {
        throw new InvalidInputException(
            "A covariance overflowed. Use --scale standard, a smaller --reg or smaller weights.");
      }
      addToDiagonal(covariance, ridge);
      singular = true;
    }
    return singular;
  }

  private void addToDiagonal(double[] covariance, double share) {
    for (int feature = 0; feature < dimension; feature++) {
      covariance[Cholesky.diagonal(covariance, dimension, feature)] += share * units[feature];
    }
  }

  private boolean invertible(double[] covariance) {
    Optional<Cholesky> factor = Cholesky.of(covariance, dimension);
    return factor.isPresent()
        && IntStream.range(0, dimension)
            .allMatch(
                feature -> {
                  double whole = covariance[Cholesky.diagonal(covariance, dimension, feature)];
                  return factor.get().ownVariance(feature)
                      > ROUNDING * (whole + ROUNDING * units[feature]);
                });
  }

  /** Splits the component that holds the most scatter in one feature, along that feature. */
  private void refill(Mixture mixture, int empty) {
    double[] weights = mixture.weights();
    int donor = 0;
    int axis = 0;
    double most = -1;
    for (int c = 0; c < weights.length; c++) {
      for (int feature = 0; feature < dimension && weights[c] > 0; feature++) {
        double scatter =
            constant[feature] ? 0 : weights[c] * mixture.covariance(c, feature, feature);
        if (scatter > most * (1 + 1e-9)) {
          most = scatter;
          donor = c;
          axis = feature;
        }
      }
    }
    double step = Math.sqrt(mixture.covariance(donor, axis, axis)) / 2;
    weights[donor] /= 2;
    weights[empty] = weights[donor];
    mixture.means()[empty] = mixture.means()[donor].clone();
    mixture.means()[donor][axis] -= step;
    mixture.means()[empty][axis] += step;
    if (shape != Covariance.TIED) {
      mixture.covariances()[empty] = mixture.covariances()[donor];
    }
  }

  /** Finds the components of a finished mixture that only the regularization holds open. */
  Collapse collapse(Mixture mixture, double totalWeight) {
    double floor = 4 * (regularization > 0 ? regularization : RIDGE);
    int[] varying = IntStream.range(0, dimension).filter(feature -> !constant[feature]).toArray();
    double[][] widths = new double[mixture.k()][];
    for (int c = 0; c < mixture.covariances().length; c++) {
      Cholesky factor = Cholesky.of(mixture.covariances()[c], dimension).orElseThrow();
      widths[c] =
          Arrays.stream(varying)
              .mapToDouble(feature -> factor.ownVariance(feature) / units[feature])
              .toArray();
    }
    Arrays.fill(widths, mixture.covariances().length, widths.length, widths[0]);
    return Collapse.of(widths, floor, mixture.weights(), totalWeight);
  }
}
