package dev.covey.core.internal.nearest;

import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;

/**
 * Centres laid out for a {@link TileKernel}: moved to their mean, scaled by a power of two to about
 * unit size, and rounded to floats.
 *
 * <p>With N the sum of the squared lengths of a point and a centre, rounding moves a score by less
 * than {@code slack} times N. The norms are shrunk by that much, so a score is a lower bound on the
 * squared distance, and the score plus twice that much is an upper bound.
 */
final class FloatCenters {
  /** Larger than any real score, and still finite when a point's norm is added. */
  private static final float PADDING_NORM = 1e37f;

  final int dimension;
  final int padded;
  final double[] origin;
  final double scale;
  final double slack;

  /** Minus twice the coordinates: group by group, then feature by feature, then centre. */
  final float[] coefficients;

  final float[] norms;

  FloatCenters(DenseBlock centers) {
    int k = centers.rows();
    double[] values = centers.values();
    dimension = centers.dimension();
    padded = (k + TileKernel.GROUP - 1) / TileKernel.GROUP * TileKernel.GROUP;
    slack = (4.0 * dimension + 16) * 0x1p-24;
    origin = new double[dimension];
    for (int center = 0; center < k; center++) {
      for (int feature = 0; feature < dimension; feature++) {
        origin[feature] += values[center * dimension + feature];
      }
    }
    Arrays.setAll(origin, feature -> origin[feature] / k);
    double farthest = 0;
    for (int center = 0; center < k; center++) {
      farthest =
          Math.max(
              farthest, SquaredDistance.dense(values, center * dimension, origin, 0, dimension));
    }
    scale = Math.scalb(1.0, farthest == 0 ? 0 : -Math.max(-400, Math.getExponent(farthest) / 2));
    coefficients = new float[padded * dimension];
    norms = new float[padded];
    Arrays.fill(norms, PADDING_NORM);
    for (int center = 0; center < k; center++) {
      int lane = center % TileKernel.GROUP;
      int start = (center - lane) * dimension + lane;
      double norm = 0;
      for (int feature = 0; feature < dimension; feature++) {
        double value = (values[center * dimension + feature] - origin[feature]) * scale;
        coefficients[start + feature * TileKernel.GROUP] = (float) (-2 * value);
        norm += value * value;
      }
      norms[center] = (float) (norm * (1 - slack));
    }
  }
}
