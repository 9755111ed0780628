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

  /** As many strips as the processor can fetch side by side. */
  static final int AT_ONCE = 16;

  private static final int VALUES_PER_STRIP = 64;

  /** Smaller blocks are done before the Vector API would have been compiled. */
  private static final int FEWEST_VALUES_FOR_VECTORS = 1 << 14;

  private static final class Fastest {
    static final Strips INSTANCE =
        Simd.choose(MethodHandles.lookup(), "VectorStrips", Strips.class, SCALAR);
  }

  static Strips suiting(Block block) {
    return block.start(block.rows()) < FEWEST_VALUES_FOR_VECTORS ? SCALAR : Fastest.INSTANCE;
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

  /** Widens the bounds by the strips between {@code start} and {@code end}, from a place onward. */
  void widen(double[] values, int start, int end, int from, double[] minima, double[] maxima) {
    for (int at = from; at < minima.length; at++) {
      for (int index = start + at; index < end; index += minima.length) {
        if (values[index] < minima[at]) {
          minima[at] = values[index];
        }
        if (values[index] > maxima[at]) {
          maxima[at] = values[index];
        }
      }
    }
  }

  /** Adds the strips between {@code start} and {@code end} to the sums, from a place onward. */
  void addMoments(double[] values, int start, int end, int from, Sums sums) {
    int length = sums.weights.length;
    for (int at = from; at < length; at++) {
      double firstCoarse = 0;
      double firstFine = 0;
      double secondCoarse = 0;
      double secondFine = 0;
      for (int index = start + at; index < end; index += length) {
        double deviation = (values[index] - sums.origins[at]) * sums.shrink[at];
        double first = sums.weights[at] * deviation;
        double second = first * deviation;
        firstCoarse += UnitSums.coarse(first);
        firstFine += UnitSums.fine(first - UnitSums.coarse(first));
        secondCoarse += UnitSums.coarse(second);
        secondFine += UnitSums.fine(second - UnitSums.coarse(second));
      }
      sums.coarse[0][at] += firstCoarse;
      sums.fine[0][at] += firstFine;
      sums.coarse[1][at] += secondCoarse;
      sums.fine[1][at] += secondFine;
    }
  }

  /** For each place in a strip: what makes its terms, and the two parts of their two sums. */
  static final class Sums {
    final double[] origins;
    final double[] shrink;
    final double[] weights;

    final double[][] coarse;
    final double[][] fine;

    Sums(double[] rowOrigins, double[] rowShrink) {
      origins = repeat(rowOrigins);
      shrink = repeat(rowShrink);
      weights = new double[origins.length];

      coarse = new double[2][origins.length];
      fine = new double[2][origins.length];
    }
  }
}
