package dev.covey.core.internal.soft;

import dev.covey.core.internal.math.Simd;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exponentials and logarithms of arrays, good to a few units in the last place. The Vector API's
 * own are scalar loops on some platforms, and change their last digit when the method is compiled.
 */
final class VectorFunctions {
  private static final VectorSpecies<Double> SPECIES =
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

  static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Simd.FAST_FMA ? a.fma(b, c) : a.mul(b).add(c);
  }

  /** Replaces each value v, which is at most {@code shift}, by {@code exp(v - shift)}. */
  static void exp(double[] values, int from, int count, double shift) {
    for (int at = from; at < from + count; at += LANES) {
      DoubleVector x = load(values, at).sub(all(shift));
      // x = n log 2 + r, so exp(x) is Taylor's series for a small r with n added to its exponent.
      DoubleVector rounded = fma(x, all(1 / LN2), all(ROUNDER));
      DoubleVector n = rounded.sub(all(ROUNDER));
      DoubleVector r = fma(n, all(-LN2_LOW), fma(n, all(-LN2_HIGH), x));
      DoubleVector series = fma(r, all(1.0 / 479_001_600), all(1.0 / 39_916_800));
      series = fma(series, r, all(1.0 / 3_628_800));
      series = fma(series, r, all(1.0 / 362_880));
      series = fma(series, r, all(1.0 / 40_320));
      series = fma(series, r, all(1.0 / 5_040));
      series = fma(series, r, all(1.0 / 720));
      series = fma(series, r, all(1.0 / 120));
      series = fma(series, r, all(1.0 / 24));
      series = fma(series, r, all(1.0 / 6));
      series = fma(series, r, all(0.5));
      series = fma(series, r, all(1));
      series = fma(series, r, all(1));
      LongVector exponent =
          rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
      series
          .reinterpretAsLongs()
          .add(exponent)
          .reinterpretAsDoubles()
          .blend(all(0), x.lt(all(TileKernel.SMALLEST_EXPONENT)))
          .intoArray(values, at);
    }
  }

  /** Replaces each value v by {@code factor * log(v)}, reading 0 as the least normal double. */
  static void log(double[] values, int from, int count, double factor) {
    for (int at = from; at < from + count; at += LANES) {
      // v = 2^n m with m within a factor of root 2 from 1, and log m = 2 atanh((m - 1) / (m + 1)).
      LongVector bits = load(values, at).max(all(Double.MIN_NORMAL)).reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      DoubleVector m =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
      DoubleVector n = exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(all(ROUNDER));
      DoubleVector s = m.sub(all(1)).div(m.add(all(1)));
      DoubleVector square = s.mul(s);
      DoubleVector series = fma(square, all(2.0 / 19), all(2.0 / 17));
      series = fma(series, square, all(2.0 / 15));
      series = fma(series, square, all(2.0 / 13));
      series = fma(series, square, all(2.0 / 11));
      series = fma(series, square, all(2.0 / 9));
      series = fma(series, square, all(2.0 / 7));
      series = fma(series, square, all(2.0 / 5));
      series = fma(series, square, all(2.0 / 3));
      series = fma(series, square, all(2));
      fma(n, all(LN2), series.mul(s)).mul(all(factor)).intoArray(values, at);
    }
  }
}
