package dev.covey.core.internal.centers;

import dev.covey.core.internal.math.UnitLength;
import java.util.Arrays;

/**
 * Roughly the leading principal axes of some centred rows, by one step of subspace iteration from
 * the rows themselves.
 */
final class LeadingAxes {

  /** An axis of which so little is left beside the earlier ones is only rounding. */
  private static final double LEAST_LEFT = 1e-12;

  private LeadingAxes() {}

  /**
   * So many axes, end to end: orthogonal and of unit length, or zero. There must be as many rows.
   */
  static float[] of(float[] rows, int dimension, int count) {
    int size = rows.length / dimension;
    // Each row has the same say, so that a wild one takes one axis and no more.
    for (int start = 0; start < rows.length; start += dimension) {
      double length = Math.sqrt(ScoreKernel.BEST.squaredLength(rows, start, start + dimension));
      boolean usable = length > 0 && Double.isFinite(length);
      for (int at = start; at < start + dimension; at++) {
        rows[at] = usable ? (float) (rows[at] / length) : 0;
      }
    }
    Panels byRow = Panels.of(rows, size, dimension, dimension, 1);
    Panels byFeature = Panels.of(rows, dimension, 1, size, dimension);
    float[] axes = new float[count * dimension];
    for (int axis = 0; axis < count; axis++) {
      System.arraycopy(rows, axis * size / count * dimension, axes, axis * dimension, dimension);
    }
    return orthonormal(
        byFeature.times(byRow.times(axes, count, size), count, dimension), dimension);
  }

  /** Modified Gram-Schmidt, repeated where most of a vector cancels. */
  private static float[] orthonormal(float[] vectors, int dimension) {
    double[][] axes = new double[vectors.length / dimension][dimension];
    float[] result = new float[vectors.length];
    for (int index = 0; index < axes.length; index++) {
      double[] axis = axes[index];
      for (int feature = 0; feature < dimension; feature++) {
        axis[feature] = vectors[index * dimension + feature];
      }
      double before = dot(axis, axis);
      subtract(axis, axes, index);
      double left = dot(axis, axis);
      if (left < 1e-4 * before) {
        subtract(axis, axes, index);
      }
      if (left <= LEAST_LEFT * before || !UnitLength.normalize(axis)) {
        Arrays.fill(axis, 0);
      }
      for (int feature = 0; feature < dimension; feature++) {
        result[index * dimension + feature] = (float) axis[feature];
      }
    }
    return result;
  }

  private static void subtract(double[] axis, double[][] axes, int earlier) {
    for (int other = 0; other < earlier; other++) {
      subtract(axis, axes[other], dot(axis, axes[other]));
    }
  }

  private static void subtract(double[] axis, double[] other, double times) {
    for (int feature = 0; feature < axis.length; feature++) {
      axis[feature] -= times * other[feature];
    }
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int feature = 0; feature < one.length; feature++) {
      sum += one[feature] * other[feature];
    }
    return sum;
  }
}
