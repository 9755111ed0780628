package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * The arithmetic of soft assignment on a {@link Tile}. Every array of per-row values is laid out
 * like the tile: {@code line} picks a line of it, and all {@link Tile#width()} places are computed.
 * Vectors of per-feature values have {@link Tile#padded} length, with zeros in the padding.
 */
public interface SoftKernel {
  /** The fastest kernel that this JVM can run. */
  SoftKernel BEST =
      Simd.FAST_FMA
          ? Simd.choose(
              MethodHandles.lookup(), "VectorSoftKernel", SoftKernel.class, new ScalarSoftKernel())
          : new ScalarSoftKernel();

  /** Exponentials of less than this are 0, which keeps their products clear of subnormals. */
  double SMALLEST_EXPONENT = -345;

  /** Lower scores count as this one, so that a row too remote to measure still gets shares. */
  double LOWEST_SCORE = -1e290;

  /** Writes {@code offset + factor * |(x - center) * scale|^2} for each row x. */
  void distances(
      Tile tile,
      double[] center,
      double[] scale,
      double factor,
      double offset,
      double[] out,
      int line);

  /** Writes {@code |x - center|^2} for each row x. */
  void squaredDistances(Tile tile, double[] center, double[] out, int line);

  /**
   * Writes {@code offset - |whitener * (x - center)|^2 / 2} for each row x.
   *
   * @param whitener a lower triangular matrix in the layout of {@link Panels}
   */
  void whitenedDistances(
      Tile tile, double[] center, double[] whitener, double offset, double[] out, int line);

  /** Writes {@code factor * log(v)} for each value v, raised by the least normal double. */
  void logarithms(Tile tile, double[] values, int line, double factor, double[] out);

  /**
   * For each row, turns {@code lines} logarithms into shares that sum to 1.
   *
   * @param shares may be {@code scores} itself
   * @param logTotals receives the logarithm of the sum of the exponentials
   */
  void softmax(Tile tile, double[] scores, int lines, double[] shares, double[] logTotals);

  /**
   * Writes {@code exp(factor * score + offset - shift)} for each row, where the shift makes the
   * largest result 1. At least one offset must be finite.
   *
   * @return the shift
   */
  double shiftedExponentials(
      Tile tile, double[] scores, double factor, double[] offsets, double[] out);

  /** Writes the product of each row's weight and its value in {@code line}; returns their sum. */
  double weigh(Tile tile, double[] values, int line, double[] weights, double[] out);

  /** Writes each row's share times its factor over its divisor; returns their sum. */
  double quotients(Tile tile, int line, double[] factors, double[] divisors, double[] out);

  /** The sum of one line of values. */
  double sum(Tile tile, double[] values);

  /** Adds the weighted sum of {@code x - center}. */
  void addDeviations(Tile tile, double[] center, double[] weights, double[] sums);

  /** Adds the weighted sums of {@code x - center}, and of its squares, feature by feature. */
  void addMoments(Tile tile, double[] center, double[] weights, double[] first, double[] squares);

  /**
   * Adds the weighted sums of {@code x - center} and of its outer product with itself.
   *
   * @param products a lower triangle in the layout of {@link Panels}
   */
  void addScatter(Tile tile, double[] center, double[] weights, double[] first, double[] products);
}
