package dev.covey.core.internal.plane;

import dev.covey.core.internal.math.Hashes;
import java.util.Arrays;

/**
 * The first two principal components of weighted rows, by subspace iteration with a Rayleigh-Ritz
 * step (Golub and Van Loan, "Matrix Computations", section 8.2). A step costs four products with
 * the rows and the covariance is never formed, so it suits wide samples. It stops once the captured
 * variance settles, which is enough for a picture or a starting point; use a full eigensolver where
 * the axes themselves must be accurate.
 *
 * @param axes two orthogonal unit vectors, each with its largest entry positive; an axis with no
 *     variance is zero
 * @param variances along each axis
 * @param totalVariance over all features
 */
public record PrincipalPlane(
    double[] mean, double[][] axes, double[] variances, double totalVariance) {
  private static final int MOST_STEPS = 40;
  private static final double SETTLED = 1e-5;

  /** A direction that holds less than this share of the variance is rounding error. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Takes one or more rows, with positive weights. */
  public static PrincipalPlane of(double[][] rows, double[] weights) {
    int dimension = rows[0].length;
    double weight = Arrays.stream(weights).sum();
    double[] mean = new double[dimension];
    for (int row = 0; row < rows.length; row++) {
      addMultiple(mean, weights[row] / weight, rows[row]);
    }
    // With rows scaled so, the covariance is the sum of their outer products.
    double[][] centred = new double[rows.length][];
    double total = 0;
    for (int row = 0; row < rows.length; row++) {
      centred[row] = rows[row].clone();
      addMultiple(centred[row], -1, mean);
      scale(centred[row], Math.sqrt(weights[row] / weight));
      total += dot(centred[row], centred[row]);
    }
    double[][] axes = new double[2][dimension];
    double[] shares = new double[2];
    if (total > 0) {
      for (double[] row : centred) {
        scale(row, 1 / Math.sqrt(total));
      }
      iterate(centred, axes, shares);
    }
    scale(shares, total);
    return new PrincipalPlane(mean, axes, shares, total);
  }

  /** A row's coordinate along axis 0 or 1. */
  public double project(double[] row, int axis) {
    double sum = 0;
    for (int feature = 0; feature < row.length; feature++) {
      sum += (row[feature] - mean[feature]) * axes[axis][feature];
    }
    return sum;
  }

  private static void iterate(double[][] rows, double[][] axes, double[] shares) {
    int dimension = rows[0].length;
    double[][] images = new double[2][dimension];
    Arrays.setAll(images[0], feature -> Hashes.uniform(Hashes.combine(0, feature)) - 0.5);
    Arrays.setAll(images[1], feature -> Hashes.uniform(Hashes.combine(1, feature)) - 0.5);
    double captured = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      axes[0] = unit(images[0]);
      addMultiple(images[1], -dot(images[1], axes[0]), axes[0]);
      axes[1] = unit(images[1]);
      images = new double[2][dimension];
      for (double[] row : rows) {
        addMultiple(images[0], dot(row, axes[0]), row);
        addMultiple(images[1], dot(row, axes[1]), row);
      }
      double angle =
          StrictMath.atan2(
                  2 * dot(axes[0], images[1]), dot(axes[0], images[0]) - dot(axes[1], images[1]))
              / 2;
      rotate(axes, angle);
      rotate(images, angle);
      shares[0] = dot(axes[0], images[0]);
      shares[1] = dot(axes[1], images[1]);
      if (step > 1 && shares[0] + shares[1] - captured < SETTLED * captured) {
        break;
      }
      captured = shares[0] + shares[1];
    }
    for (double[] axis : axes) {
      scale(
          axis,
          Math.signum(
              Arrays.stream(axis)
                  .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) + SETTLED ? b : a)));
    }
  }

  private static double[] unit(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    scale(vector, length > NEGLIGIBLE ? 1 / length : 0);
    return vector;
  }

  private static void rotate(double[][] pair, double angle) {
    double[] first = pair[0].clone();
    scale(pair[0], StrictMath.cos(angle));
    addMultiple(pair[0], StrictMath.sin(angle), pair[1]);
    scale(pair[1], StrictMath.cos(angle));
    addMultiple(pair[1], -StrictMath.sin(angle), first);
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int at = 0; at < left.length; at++) {
      sum += left[at] * right[at];
    }
    return sum;
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    for (int at = 0; at < sum.length; at++) {
      sum[at] += factor * term[at];
    }
  }

  private static void scale(double[] vector, double factor) {
    for (int at = 0; at < vector.length; at++) {
      vector[at] *= factor;
    }
  }
}
