package dev.covey.core.internal.methods.som;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A rectangular grid of units, numbered in reading order. */
public record Lattice(int columns, int rows) implements Serializable {
  /** Beyond this many widths, the Gaussian is below 2e-8 and counts as zero. */
  private static final double REACH = 6;

  public int units() {
    return columns * rows;
  }

  /** Whether two different units share a side or a corner. */
  boolean adjacent(int unit, int other) {
    return unit != other
        && Math.abs(unit % columns - other % columns) <= 1
        && Math.abs(unit / columns - other / columns) <= 1;
  }

  IntStream neighbours(int unit) {
    return IntStream.range(0, 9)
        .map(step -> unit + (step / 3 - 1) * columns + step % 3 - 1)
        .filter(other -> other >= 0 && other < units() && adjacent(unit, other))
        .distinct();
  }

  /**
   * Gives each unit the sum of all units' vectors, weighted by a Gaussian of their distance on the
   * grid. A Gaussian factors into one along the rows and one along the columns, so the cost is not
   * quadratic in the units.
   */
  double[][] blur(double[][] vectors, double width) {
    double[] kernel = new double[(int) (REACH * width) + 1];
    Arrays.setAll(
        kernel, step -> step == 0 ? 1 : StrictMath.exp(-0.5 * step * step / (width * width)));
    return blurAlong(blurAlong(vectors, kernel, 1, columns), kernel, columns, rows);
  }

  private static double[][] blurAlong(double[][] vectors, double[] kernel, int stride, int length) {
    double[][] blurred = new double[vectors.length][vectors[0].length];
    for (int unit = 0; unit < vectors.length; unit++) {
      int place = unit / stride % length;
      double[] sum = blurred[unit];
      for (int other = Math.max(0, place - kernel.length + 1);
          other < Math.min(length, place + kernel.length);
          other++) {
        double factor = kernel[Math.abs(other - place)];
        double[] term = vectors[unit + (other - place) * stride];
        for (int at = 0; at < sum.length; at++) {
          sum[at] += factor * term[at];
        }
      }
    }
    return blurred;
  }
}
