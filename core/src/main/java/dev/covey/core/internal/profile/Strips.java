package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * The inner loops of the profile. They run over a strip: a few whole rows end to end, so that two
 * features fill the vector lanes as well as a thousand. This class is the scalar twin.
 */
class Strips {
  static final Strips SCALAR = new Strips();

  private static final int VALUES_PER_STRIP = 256;

  /** Smaller blocks are done before the Vector API would have been compiled. */
  private static final int FEWEST_VALUES_FOR_VECTORS = 1 << 14;

  private static final class Fastest {
    static final Strips INSTANCE =
        Simd.choose(MethodHandles.lookup(), "VectorStrips", Strips.class, SCALAR);
  }

  static Strips suiting(Block block) {
    return block.values().length < FEWEST_VALUES_FOR_VECTORS ? SCALAR : Fastest.INSTANCE;
  }

  static int rowsPerStrip(int dimension) {
    return Math.max(1, VALUES_PER_STRIP / dimension);
  }

  /** The values of one row, once for each row of a strip. */
  static double[] repeat(double[] row) {
    double[] strip = new double[row.length * rowsPerStrip(row.length)];
    Arrays.setAll(strip, at -> row[at % row.length]);
    return strip;
  }

  /**
   * Widens the bounds from place {@code from} to {@code to} of the strip that is at {@code start}.
   */
  void widen(double[] values, int start, int from, int to, double[] minima, double[] maxima) {
    for (int at = from; at < to; at++) {
      double value = values[start + at];
      if (value < minima[at]) {
        minima[at] = value;
      }
      if (value > maxima[at]) {
        maxima[at] = value;
      }
    }
  }

  /** Adds the terms of those places to the sums. */
  void addMoments(double[] values, int start, int from, int to, Sums sums) {
    for (int at = from; at < to; at++) {
      double deviation = (values[start + at] - sums.origins[at]) * sums.shrink[at];
      double term = sums.weights[at];
      for (int power = 0; power < 2; power++) {
        term *= deviation;
        double coarse = UnitSums.coarse(term);
        sums.coarse[power][at] += coarse;
        sums.fine[power][at] += UnitSums.fine(term - coarse);
      }
    }
  }

  /** For each place in a strip: what makes its terms, and the two parts of their two sums. */
  static final class Sums {
    final double[] origins;
    final double[] shrink;
    final double[] weights;
    final double[] terms;
    final double[][] coarse;
    final double[][] fine;

    Sums(double[] rowOrigins, double[] rowShrink) {
      origins = repeat(rowOrigins);
      shrink = repeat(rowShrink);
      weights = new double[origins.length];
      terms = new double[origins.length];
      coarse = new double[2][origins.length];
      fine = new double[2][origins.length];
    }
  }
}
