package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.methods.soft.MembershipTotals;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The parameters of a Gaussian mixture.
 *
 * @param shape never {@code AUTO}
 * @param covariances per component, a matrix row by row (full) or its diagonal (diag, spherical);
 *     one matrix in all when tied
 */
public record Mixture(Covariance shape, double[] weights, double[][] means, double[][] covariances)
    implements Serializable {

  public int k() {
    return weights.length;
  }

  public int dimension() {
    return means[0].length;
  }

  /** Whether covariances of this shape have entries off the diagonal. */
  public static boolean hasMatrices(Covariance shape) {
    return shape == Covariance.FULL || shape == Covariance.TIED;
  }

  /** How many covariances are stored. */
  public static int covarianceCount(Covariance shape, int k) {
    return shape == Covariance.TIED ? 1 : k;
  }

  /** One entry of a component's covariance matrix, whatever the shape. */
  public double covariance(int component, int row, int column) {
    double[] stored = covariances[shape == Covariance.TIED ? 0 : component];
    if (hasMatrices(shape)) {
      return stored[row * dimension() + column];
    }
    return row == column ? stored[row] : 0;
  }

  /** A component's whole covariance matrix. */
  public double[][] covariance(int component) {
    double[][] matrix = new double[dimension()][dimension()];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        matrix[row][column] = covariance(component, row, column);
      }
    }
    return matrix;
  }

  /** The number of free parameters, which BIC and AIC charge for. */
  public double parameters() {
    double dimension = dimension();
    double each = shape == Covariance.SPHERICAL ? 1 : dimension;
    if (hasMatrices(shape)) {
      each = dimension * (dimension + 1) / 2;
    }
    return k() - 1 + k() * dimension + covariances.length * each;
  }

  public Labeler labeler() {
    return new SoftLabeler(new Densities(this), true);
  }

  /** This mixture after a change of units that shifts and stretches each feature. */
  public Mixture inOtherUnits(UnaryOperator<double[]> convert) {
    int dimension = dimension();
    double[][] moved = Arrays.stream(means).map(convert).toArray(double[][]::new);
    double[] step = new double[dimension];
    Arrays.setAll(step, feature -> means[0][feature] + Math.sqrt(covariance(0, feature, feature)));
    double[] converted = convert.apply(step);
    double[] stretch = new double[dimension];
    for (int feature = 0; feature < dimension; feature++) {
      double ratio = (converted[feature] - moved[0][feature]) / (step[feature] - means[0][feature]);
      stretch[feature] = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }
    double[][] stretched = new double[covariances.length][covariances[0].length];
    for (int index = 0; index < stretched.length; index++) {
      for (int at = 0; at < stretched[index].length; at++) {
        int row = hasMatrices(shape) ? at / dimension : at;
        stretched[index][at] = covariances[index][at] * stretch[row] * stretch[at % dimension];
      }
    }
    return new Mixture(
        shape == Covariance.SPHERICAL ? Covariance.DIAG : shape, weights, moved, stretched);
  }

  Mixture arranged(int[] order) {
    return new Mixture(
        shape,
        Arrays.stream(order).mapToDouble(component -> weights[component]).toArray(),
        MembershipTotals.arrange(means, order),
        shape == Covariance.TIED ? covariances : MembershipTotals.arrange(covariances, order));
  }

  /** The weights, then the means, then the covariances. */
  List<double[]> toArrays() {
    List<double[]> arrays = new ArrayList<>(List.of(weights));
    arrays.addAll(Arrays.asList(means));
    arrays.addAll(Arrays.asList(covariances));
    return arrays;
  }

  /** Reads what {@link #toArrays} wrote, starting at {@code from}. */
  static Mixture fromArrays(Covariance shape, double[][] arrays, int from) {
    int k = arrays[from].length;
    int covariancesFrom = from + 1 + k;
    return new Mixture(
        shape,
        arrays[from],
        Arrays.copyOfRange(arrays, from + 1, covariancesFrom),
        Arrays.copyOfRange(arrays, covariancesFrom, covariancesFrom + covarianceCount(shape, k)));
  }
}
