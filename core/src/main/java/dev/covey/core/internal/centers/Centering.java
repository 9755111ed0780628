package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.io.Serializable;

/**
 * Moves rows to an origin among them and scales them by a power of two to about unit size, where
 * floats lose least.
 */
final class Centering implements Serializable {
  /**
   * A unit row that is divided in floats is off by about 2^-46. Beyond this squared distance from
   * the origin, that is less than its rounding to a float.
   */
  private static final double NEAR_ORIGIN = 0x1p-36;

  final int dimension;
  final double[] origin;
  final double scale;

  /** The origin as the sum of two floats, for rows of floats. */
  final float[] originHigh;

  final float[] originLow;

  /** Takes the squared distance from the origin that is to become about 1. */
  Centering(double[] origin, double square) {
    this.origin = origin;
    dimension = origin.length;
    scale = Math.scalb(1.0, square == 0 ? 0 : -Math.max(-400, Math.getExponent(square) / 2));
    originHigh = new float[dimension];
    originLow = new float[dimension];
    for (int feature = 0; feature < dimension; feature++) {
      originHigh[feature] = (float) origin[feature];
      originLow[feature] = (float) (origin[feature] - originHigh[feature]);
    }
  }

  /** Whether rows can be moved and scaled in floats, without overflow or underflow that matters. */
  boolean suitsFloats() {
    return suitsFloats(scale);
  }

  static boolean suitsFloats(double factor) {
    return factor >= 0x1p-40 && factor <= 0x1p40;
  }

  void load(ScoreKernel kernel, DenseBlock block, int row, float[] into, int at) {
    float[] floats = block.floats();
    double divisor = block.divisor(row);
    if (floats != null && suitsFloats() && divisor == 1) {
      kernel.load(floats, row * dimension, 0, 1, 0, this, into, at);
      return;
    }
    if (floats != null && suitsFloats() && suitsFloats(divisor)) {
      float high = (float) (1 / divisor);
      kernel.load(floats, row * dimension, 0, high, (float) (1 / divisor - high), this, into, at);
      if (kernel.squaredLength(into, at, at + dimension) >= NEAR_ORIGIN * scale * scale) {
        return;
      }
    }
    double[] source = floats == null ? block.values() : block.borrowRow(row);
    int start = floats == null ? row * dimension : 0;
    for (int feature = 0; feature < dimension; feature++) {
      into[at + feature] = (float) ((source[start + feature] - origin[feature]) * scale);
    }
  }
}
