package dev.covey.core.internal.metric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Keeps four registers of points' sums while their features go by. */
final class VectorColumnKernel extends ColumnKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int STEP = 4 * LANES;

  @Override
  void squares(double[][] features, double[] row, boolean roots, int from, int to, double[] out) {
    if (to - from < STEP) {
      super.squares(features, row, roots, from, to, out);
      return;
    }
    // The last step moves back to end with the range, and does some points twice.
    for (int at = from; at < to; at += STEP) {
      step(features, row, roots, Math.min(at, to - STEP), out);
    }
  }

  private static void step(double[][] features, double[] row, boolean roots, int at, double[] out) {
    DoubleVector first = DoubleVector.zero(SPECIES);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int f = 0; f < features.length; f++) {
      double[] feature = features[f];
      DoubleVector x = DoubleVector.broadcast(SPECIES, row[f]);
      DoubleVector gap = DoubleVector.fromArray(SPECIES, feature, at).sub(x);
      first = first.add(gap.mul(gap));
      gap = DoubleVector.fromArray(SPECIES, feature, at + LANES).sub(x);
      second = second.add(gap.mul(gap));
      gap = DoubleVector.fromArray(SPECIES, feature, at + 2 * LANES).sub(x);
      third = third.add(gap.mul(gap));
      gap = DoubleVector.fromArray(SPECIES, feature, at + 3 * LANES).sub(x);
      fourth = fourth.add(gap.mul(gap));
    }
    if (roots) {
      first.sqrt().intoArray(out, at);
      second.sqrt().intoArray(out, at + LANES);
      third.sqrt().intoArray(out, at + 2 * LANES);
      fourth.sqrt().intoArray(out, at + 3 * LANES);
    } else {
      first.intoArray(out, at);
      second.intoArray(out, at + LANES);
      third.intoArray(out, at + 2 * LANES);
      fourth.intoArray(out, at + 3 * LANES);
    }
  }
}
