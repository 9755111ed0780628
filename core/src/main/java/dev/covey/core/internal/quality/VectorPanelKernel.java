package dev.covey.core.internal.quality;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Four rows against two vectors of targets at a time. A lane adds its features in order. */
final class VectorPanelKernel implements PanelKernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > WIDTH / 2
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void products(double[][] rows, double[] panel, double[][] out, int to) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
      DoubleVector a0 = zero(SPECIES);
      DoubleVector a1 = zero(SPECIES);
      DoubleVector a2 = zero(SPECIES);
      DoubleVector a3 = zero(SPECIES);
      DoubleVector b0 = zero(SPECIES);
      DoubleVector b1 = zero(SPECIES);
      DoubleVector b2 = zero(SPECIES);
      DoubleVector b3 = zero(SPECIES);
      for (int feature = 0; feature < row0.length; feature++) {
        DoubleVector a = fromArray(SPECIES, panel, feature * WIDTH + lane);
        DoubleVector b = fromArray(SPECIES, panel, feature * WIDTH + lane + LANES);
        DoubleVector x = broadcast(SPECIES, row0[feature]);
        a0 = a.fma(x, a0);
        b0 = b.fma(x, b0);
        x = broadcast(SPECIES, row1[feature]);
        a1 = a.fma(x, a1);
        b1 = b.fma(x, b1);
        x = broadcast(SPECIES, row2[feature]);
        a2 = a.fma(x, a2);
        b2 = b.fma(x, b2);
        x = broadcast(SPECIES, row3[feature]);
        a3 = a.fma(x, a3);
        b3 = b.fma(x, b3);
      }
      a0.intoArray(out[0], to + lane);
      b0.intoArray(out[0], to + lane + LANES);
      a1.intoArray(out[1], to + lane);
      b1.intoArray(out[1], to + lane + LANES);
      a2.intoArray(out[2], to + lane);
      b2.intoArray(out[2], to + lane + LANES);
      a3.intoArray(out[3], to + lane);
      b3.intoArray(out[3], to + lane + LANES);
    }
  }

  @Override
  public boolean toSquares(
      double[] products, double norm, double[] norms, double share, int from, int to) {
    DoubleVector own = DoubleVector.broadcast(SPECIES, norm);
    DoubleVector shares = DoubleVector.broadcast(SPECIES, share);
    LongVector signs = own.sub(own).reinterpretAsLongs();
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      DoubleVector both = own.add(fromArray(SPECIES, norms, at));
      DoubleVector product = fromArray(SPECIES, products, at);
      DoubleVector square = both.sub(product.add(product));
      square.intoArray(products, at);
      signs = signs.or(square.sub(both.mul(shares)).reinterpretAsLongs());
    }
    boolean cancelled = PanelKernel.super.toSquares(products, norm, norms, share, at, to);
    return cancelled || signs.reduceLanes(VectorOperators.OR) < 0;
  }
}
