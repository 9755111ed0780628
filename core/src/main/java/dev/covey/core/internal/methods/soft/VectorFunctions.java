package dev.covey.core.internal.methods.soft;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exponentials and logarithms of arrays, good to a few units in the last place. The Vector API's
 * own are scalar loops on some platforms, and change their last digit when the method is compiled.
 */
final class VectorFunctions {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Tile.MAX_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private static final int MANTISSA_BITS = 52;

  /** Adding this rounds a double to a whole number and leaves that number in its low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROUNDER_BITS = Double.doubleToLongBits(ROUNDER);
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final double LN2 = Math.log(2);

  /** The leading bits of log 2, whose product with any exponent is exact, and the remainder. */
  private static final double LN2_HIGH = 0x1.62e42feep-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  private VectorFunctions() {}

  /** Replaces each value v, which is at most {@code shift}, by {@code exp(v - shift)}. */
  static void exp(double[] values, int from, int count, double shift) {
    for (int at = from; at < from + count; at += LANES) {
      DoubleVector x = fromArray(SPECIES, values, at).sub(broadcast(SPECIES, shift));
      // x = n log 2 + r, so exp(x) is Taylor's series for a small r with n added to its exponent.
      DoubleVector rounded = x.fma(broadcast(SPECIES, 1 / LN2), broadcast(SPECIES, ROUNDER));
      DoubleVector n = rounded.sub(broadcast(SPECIES, ROUNDER));
      DoubleVector r = n.fma(broadcast(SPECIES, -LN2_LOW), n.fma(broadcast(SPECIES, -LN2_HIGH), x));
      // The even and odd terms are two chains, which run side by side.
      DoubleVector square = r.mul(r);
      DoubleVector even =
          square.fma(broadcast(SPECIES, 1.0 / 479_001_600), broadcast(SPECIES, 1.0 / 3_628_800));
      DoubleVector odd =
          square.fma(broadcast(SPECIES, 1.0 / 39_916_800), broadcast(SPECIES, 1.0 / 362_880));
      even = even.fma(square, broadcast(SPECIES, 1.0 / 40_320));
      odd = odd.fma(square, broadcast(SPECIES, 1.0 / 5_040));
      even = even.fma(square, broadcast(SPECIES, 1.0 / 720));
      odd = odd.fma(square, broadcast(SPECIES, 1.0 / 120));
      even = even.fma(square, broadcast(SPECIES, 1.0 / 24));
      odd = odd.fma(square, broadcast(SPECIES, 1.0 / 6));
      even = even.fma(square, broadcast(SPECIES, 0.5));
      DoubleVector series = odd.fma(r, even).fma(square, r).add(broadcast(SPECIES, 1.0));
      LongVector exponent =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
      series
          .reinterpretAsLongs()
          .add(exponent)
          .reinterpretAsDoubles()
          .blend(broadcast(SPECIES, 0.0), x.lt(broadcast(SPECIES, SoftKernel.SMALLEST_EXPONENT)))
          .intoArray(values, at);
    }
  }

  /** Writes {@code factor * log(v)} for each value v, raised by the least normal double. */
  static void log(double[] values, int from, int count, double factor, double[] out) {
    for (int at = from; at < from + count; at += LANES) {
      // v = 2^n m with m within a factor of root 2 from 1, and log m = 2 atanh((m - 1) / (m + 1)).
      LongVector bits =
          fromArray(SPECIES, values, at)
              .add(broadcast(SPECIES, Double.MIN_NORMAL))
              .reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      DoubleVector m =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
      DoubleVector n =
          exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(broadcast(SPECIES, ROUNDER));
      DoubleVector s = m.sub(broadcast(SPECIES, 1.0)).div(m.add(broadcast(SPECIES, 1.0)));
      DoubleVector square = s.mul(s);
      DoubleVector fourth = square.mul(square);
      DoubleVector odd = fourth.fma(broadcast(SPECIES, 2.0 / 19), broadcast(SPECIES, 2.0 / 15));
      DoubleVector even = fourth.fma(broadcast(SPECIES, 2.0 / 17), broadcast(SPECIES, 2.0 / 13));
      odd = odd.fma(fourth, broadcast(SPECIES, 2.0 / 11));
      even = even.fma(fourth, broadcast(SPECIES, 2.0 / 9));
      odd = odd.fma(fourth, broadcast(SPECIES, 2.0 / 7));
      even = even.fma(fourth, broadcast(SPECIES, 2.0 / 5));
      odd = odd.fma(fourth, broadcast(SPECIES, 2.0 / 3));
      even = even.fma(fourth, broadcast(SPECIES, 2.0));
      DoubleVector series = odd.fma(square, even);
      n.fma(broadcast(SPECIES, LN2), series.mul(s))
          .mul(broadcast(SPECIES, factor))
          .intoArray(out, at);
    }
  }
}
