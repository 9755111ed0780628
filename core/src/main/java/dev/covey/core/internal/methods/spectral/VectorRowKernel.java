package dev.covey.core.internal.methods.spectral;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Has the vectors of a panel in the lanes, so each sum takes its terms in the twin's order. */
final class VectorRowKernel extends RowKernel {
  /** In a narrower one than the other kernels use, the compiler puts every sum on the heap. */
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  @Override
  void multiply(int[] columns, float[] values, double[] x, double[] out, int to) {
    if (LANES > Products.PANEL) {
      super.multiply(columns, values, x, out, to);
    } else if (LANES == Products.PANEL) {
      inOneVector(columns, values, x, out, to);
    } else {
      inPairs(columns, values, x, out, to);
    }
  }

  private static void inOneVector(int[] columns, float[] values, double[] x, double[] out, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int at = 0; at < values.length; at++) {
      DoubleVector value = DoubleVector.broadcast(SPECIES, (double) values[at]);
      sums = sums.add(value.mul(DoubleVector.fromArray(SPECIES, x, columns[at] * Products.PANEL)));
    }
    sums.intoArray(out, to);
  }

  private static void inPairs(int[] columns, float[] values, double[] x, double[] out, int to) {
    for (int lane = 0; lane < Products.PANEL; lane += 2 * LANES) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = left;
      for (int at = 0; at < values.length; at++) {
        DoubleVector value = DoubleVector.broadcast(SPECIES, (double) values[at]);
        int from = columns[at] * Products.PANEL + lane;
        left = left.add(value.mul(DoubleVector.fromArray(SPECIES, x, from)));
        right = right.add(value.mul(DoubleVector.fromArray(SPECIES, x, from + LANES)));
      }
      left.intoArray(out, to + lane);
      right.intoArray(out, to + lane + LANES);
    }
  }
}
