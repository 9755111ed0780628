package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.io.Serializable;

/**
 * Moves rows to an origin among them and scales them by a power of two to about unit size, where
 * floats lose least.
 */
final class Centering implements Serializable {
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
    return scale >= 0x1p-40 && scale <= 0x1p40;
  }

  void load(ScoreKernel kernel, DenseBlock block, int row, float[] into, int at) {
    float[] floats = suitsFloats() ? block.floats() : null;
    if (floats != null) {
      kernel.load(floats, row * dimension, 0, this, into, at);
      return;
    }
    double[] source = block.values();
    int start = row * dimension;
    for (int feature = 0; feature < dimension; feature++) {
      into[at + feature] = (float) ((source[start + feature] - origin[feature]) * scale);
    }
  }
}
