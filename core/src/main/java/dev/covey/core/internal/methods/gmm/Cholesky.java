package dev.covey.core.internal.methods.gmm;

import dev.covey.core.internal.methods.soft.Panels;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The factor L of a covariance L L', held as a whole matrix or as a diagonal like it. */
final class Cholesky {
  private final double[] factor;
  private final int order;

  private Cholesky(double[] factor, int order) {
    this.factor = factor;
    this.order = order;
  }

  /** Empty unless the covariance is positive definite. */
  static Optional<Cholesky> of(double[] covariance, int order) {
    double[] factor;
    if (covariance.length == order) {
      factor = Arrays.stream(covariance).map(Math::sqrt).toArray();
    } else {
      factor = covariance.clone();
      if (!new CholeskyDecompositionInner_DDRM(true)
          .decompose(DMatrixRMaj.wrap(order, order, factor))) {
        return Optional.empty();
      }
    }
    Cholesky cholesky = new Cholesky(factor, order);
    for (int feature = 0; feature < order; feature++) {
      double variance = cholesky.ownVariance(feature);
      if (!(variance > 0 && Double.isFinite(variance))) {
        return Optional.empty();
      }
    }
    return Optional.of(cholesky);
  }

  /** Where a feature's diagonal entry is, in a covariance stored either way. */
  static int diagonal(double[] covariance, int order, int feature) {
    return covariance.length == order ? feature : feature * order + feature;
  }

  /** The variance of a feature that the features before it do not explain. */
  double ownVariance(int feature) {
    double pivot = factor[diagonal(factor, order, feature)];
    return pivot * pivot;
  }

  double logDeterminant() {
    double sum = 0;
    for (int feature = 0; feature < order; feature++) {
      sum += Math.log(ownVariance(feature));
    }
    return sum;
  }

  /** The inverse of a diagonal factor. */
  double[] inverseDiagonal() {
    return Arrays.stream(factor).map(pivot -> 1 / pivot).toArray();
  }

  /** The inverse of a whole factor, in the layout of {@link Panels}. */
  double[] inversePanels() {
    double[] inverse = factor.clone();
    TriangularSolver_DDRM.invertLower(inverse, order);
    double[] panels = new double[Math.toIntExact(Panels.size(order))];
    for (int row = 0; row < order; row++) {
      for (int column = 0; column <= row; column++) {
        panels[Panels.index(row, column)] = inverse[row * order + column];
      }
    }
    return panels;
  }
}
