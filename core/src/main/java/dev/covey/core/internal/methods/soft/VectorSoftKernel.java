package dev.covey.core.internal.methods.soft;

import static dev.covey.core.internal.methods.soft.VectorFunctions.LANES;
import static dev.covey.core.internal.methods.soft.VectorFunctions.SPECIES;
import static dev.covey.core.internal.methods.soft.VectorFunctions.exp;
import static dev.covey.core.internal.methods.soft.VectorFunctions.log;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernel on the Vector API, with one row in each lane. The loops are unrolled by hand because
 * vectors stay in registers only as local variables. No helper takes or returns a vector: once the
 * compiler stops inlining it, every vector is boxed and the kernel is thirty times slower.
 */
final class VectorSoftKernel implements SoftKernel {
  @Override
  public void distances(
      Tile tile,
      double[] center,
      double[] scale,
      double factor,
      double offset,
      double[] out,
      int line) {
    double[] values = tile.values();
    int stride = tile.stride();
    int dimension = tile.dimension();
    for (int row = 0; row < tile.width(); row += 4 * LANES) {
      DoubleVector sum0 = broadcast(SPECIES, 0.0);
      DoubleVector sum1 = broadcast(SPECIES, 0.0);
      DoubleVector sum2 = broadcast(SPECIES, 0.0);
      DoubleVector sum3 = broadcast(SPECIES, 0.0);
      for (int feature = 0, at = row; feature < dimension; feature++, at += stride) {
        DoubleVector mean = broadcast(SPECIES, center[feature]);
        DoubleVector unit = broadcast(SPECIES, scale[feature]);
        DoubleVector x0 = fromArray(SPECIES, values, at).sub(mean).mul(unit);
        DoubleVector x1 = fromArray(SPECIES, values, at + LANES).sub(mean).mul(unit);
        DoubleVector x2 = fromArray(SPECIES, values, at + 2 * LANES).sub(mean).mul(unit);
        DoubleVector x3 = fromArray(SPECIES, values, at + 3 * LANES).sub(mean).mul(unit);
        sum0 = x0.fma(x0, sum0);
        sum1 = x1.fma(x1, sum1);
        sum2 = x2.fma(x2, sum2);
        sum3 = x3.fma(x3, sum3);
      }
      int to = line * stride + row;
      sum0.fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset)).intoArray(out, to);
      sum1.fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset)).intoArray(out, to + LANES);
      sum2.fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset))
          .intoArray(out, to + 2 * LANES);
      sum3.fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset))
          .intoArray(out, to + 3 * LANES);
    }
  }

  @Override
  public void squaredDistances(Tile tile, double[] center, double[] out, int line) {
    double[] values = tile.values();
    int stride = tile.stride();
    int dimension = tile.dimension();
    for (int row = 0; row < tile.width(); row += 4 * LANES) {
      DoubleVector sum0 = broadcast(SPECIES, 0.0);
      DoubleVector sum1 = broadcast(SPECIES, 0.0);
      DoubleVector sum2 = broadcast(SPECIES, 0.0);
      DoubleVector sum3 = broadcast(SPECIES, 0.0);
      for (int feature = 0, at = row; feature < dimension; feature++, at += stride) {
        DoubleVector mean = broadcast(SPECIES, center[feature]);
        DoubleVector x0 = fromArray(SPECIES, values, at).sub(mean);
        DoubleVector x1 = fromArray(SPECIES, values, at + LANES).sub(mean);
        DoubleVector x2 = fromArray(SPECIES, values, at + 2 * LANES).sub(mean);
        DoubleVector x3 = fromArray(SPECIES, values, at + 3 * LANES).sub(mean);
        sum0 = x0.fma(x0, sum0);
        sum1 = x1.fma(x1, sum1);
        sum2 = x2.fma(x2, sum2);
        sum3 = x3.fma(x3, sum3);
      }
      int to = line * stride + row;
      sum0.intoArray(out, to);
      sum1.intoArray(out, to + LANES);
      sum2.intoArray(out, to + 2 * LANES);
      sum3.intoArray(out, to + 3 * LANES);
    }
  }

  @Override
  public void whitenedDistances(
      Tile tile, double[] center, double[] whitener, double offset, double[] out, int line) {
    int from = line * tile.stride();
    Arrays.fill(out, from, from + tile.width(), offset);
    for (int top = 0; top < tile.dimension(); top += Panels.HEIGHT) {
      subtractPanel(tile, center, whitener, top, out, from);
    }
  }

  /** Subtracts half the squares of four whitened coordinates, for two vectors of rows at a time. */
  private static void subtractPanel(
      Tile tile, double[] center, double[] whitener, int top, double[] out, int from) {
    double[] values = tile.values();
    int stride = tile.stride();
    int width = tile.width();
    int panel = Panels.index(top, 0);
    int corner = Panels.index(top, top);
    for (int row = 0; row < width; row += 2 * LANES) {
      // The triangle on the diagonal first, without its zeros.
      int at = top * stride + row;
      DoubleVector a = fromArray(SPECIES, values, at).sub(broadcast(SPECIES, center[top]));
      DoubleVector b = fromArray(SPECIES, values, at + LANES).sub(broadcast(SPECIES, center[top]));
      DoubleVector w = broadcast(SPECIES, whitener[corner]);
      DoubleVector a0 = w.mul(a);
      DoubleVector b0 = w.mul(b);
      w = broadcast(SPECIES, whitener[corner + 1]);
      DoubleVector a1 = w.mul(a);
      DoubleVector b1 = w.mul(b);
      w = broadcast(SPECIES, whitener[corner + 2]);
      DoubleVector a2 = w.mul(a);
      DoubleVector b2 = w.mul(b);
      w = broadcast(SPECIES, whitener[corner + 3]);
      DoubleVector a3 = w.mul(a);
      DoubleVector b3 = w.mul(b);
      a = fromArray(SPECIES, values, at + stride).sub(broadcast(SPECIES, center[top + 1]));
      b = fromArray(SPECIES, values, at + stride + LANES).sub(broadcast(SPECIES, center[top + 1]));
      w = broadcast(SPECIES, whitener[corner + 5]);
      a1 = w.fma(a, a1);
      b1 = w.fma(b, b1);
      w = broadcast(SPECIES, whitener[corner + 6]);
      a2 = w.fma(a, a2);
      b2 = w.fma(b, b2);
      w = broadcast(SPECIES, whitener[corner + 7]);
      a3 = w.fma(a, a3);
      b3 = w.fma(b, b3);
      a = fromArray(SPECIES, values, at + 2 * stride).sub(broadcast(SPECIES, center[top + 2]));
      b =
          fromArray(SPECIES, values, at + 2 * stride + LANES)
              .sub(broadcast(SPECIES, center[top + 2]));
      w = broadcast(SPECIES, whitener[corner + 10]);
      a2 = w.fma(a, a2);
      b2 = w.fma(b, b2);
      w = broadcast(SPECIES, whitener[corner + 11]);
      a3 = w.fma(a, a3);
      b3 = w.fma(b, b3);
      a = fromArray(SPECIES, values, at + 3 * stride).sub(broadcast(SPECIES, center[top + 3]));
      b =
          fromArray(SPECIES, values, at + 3 * stride + LANES)
              .sub(broadcast(SPECIES, center[top + 3]));
      w = broadcast(SPECIES, whitener[corner + 15]);
      a3 = w.fma(a, a3);
      b3 = w.fma(b, b3);
      for (int column = 0; column < top; column++) {
        DoubleVector mean = broadcast(SPECIES, center[column]);
        a = fromArray(SPECIES, values, column * stride + row).sub(mean);
        b = fromArray(SPECIES, values, column * stride + row + LANES).sub(mean);
        w = broadcast(SPECIES, whitener[panel + 4 * column]);
        a0 = w.fma(a, a0);
        b0 = w.fma(b, b0);
        w = broadcast(SPECIES, whitener[panel + 4 * column + 1]);
        a1 = w.fma(a, a1);
        b1 = w.fma(b, b1);
        w = broadcast(SPECIES, whitener[panel + 4 * column + 2]);
        a2 = w.fma(a, a2);
        b2 = w.fma(b, b2);
        w = broadcast(SPECIES, whitener[panel + 4 * column + 3]);
        a3 = w.fma(a, a3);
        b3 = w.fma(b, b3);
      }
      DoubleVector squaresA = a0.fma(a0, a1.fma(a1, a2.fma(a2, a3.mul(a3))));
      DoubleVector squaresB = b0.fma(b0, b1.fma(b1, b2.fma(b2, b3.mul(b3))));
      int to = from + row;
      squaresA.fma(broadcast(SPECIES, -0.5), fromArray(SPECIES, out, to)).intoArray(out, to);
      squaresB
          .fma(broadcast(SPECIES, -0.5), fromArray(SPECIES, out, to + LANES))
          .intoArray(out, to + LANES);
    }
  }

  @Override
  public void logarithms(Tile tile, double[] values, int line, double factor, double[] out) {
    log(values, line * tile.stride(), tile.width(), factor, out);
  }

  @Override
  public void softmax(Tile tile, double[] scores, int lines, double[] shares, double[] logTotals) {
    int stride = tile.stride();
    double[] largest = tile.work(1);
    subtractLargest(tile, scores, lines, shares, largest);
    for (int line = 0; line < lines; line++) {
      exp(shares, line * stride, tile.width(), 0);
    }
    normalize(tile, shares, lines, logTotals);
    log(logTotals, 0, tile.width(), 1, logTotals);
    for (int row = 0; row < tile.width(); row++) {
      logTotals[row] += largest[row];
    }
  }

  private static void subtractLargest(
      Tile tile, double[] scores, int lines, double[] out, double[] largest) {
    int stride = tile.stride();
    int end = lines * stride;
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector top = broadcast(SPECIES, LOWEST_SCORE);
      for (int at = row; at < end; at += stride) {
        DoubleVector score = fromArray(SPECIES, scores, at);
        top = top.blend(score, top.lt(score));
      }
      top.intoArray(largest, row);
      for (int at = row; at < end; at += stride) {
        DoubleVector score = fromArray(SPECIES, scores, at);
        score
            .blend(broadcast(SPECIES, LOWEST_SCORE), score.lt(broadcast(SPECIES, LOWEST_SCORE)))
            .sub(top)
            .intoArray(out, at);
      }
    }
  }

  private static void normalize(Tile tile, double[] shares, int lines, double[] totals) {
    int stride = tile.stride();
    int end = lines * stride;
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector total = broadcast(SPECIES, 0.0);
      for (int at = row; at < end; at += stride) {
        total = total.add(fromArray(SPECIES, shares, at));
      }
      total.intoArray(totals, row);
      DoubleVector inverse = broadcast(SPECIES, 1.0).div(total);
      for (int at = row; at < end; at += stride) {
        fromArray(SPECIES, shares, at).mul(inverse).intoArray(shares, at);
      }
    }
  }

  @Override
  public double shiftedExponentials(
      Tile tile, double[] scores, double factor, double[] offsets, double[] out) {
    DoubleVector top = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector exponent =
          fromArray(SPECIES, scores, row)
              .mul(broadcast(SPECIES, factor))
              .add(fromArray(SPECIES, offsets, row));
      exponent.intoArray(out, row);
      top = top.blend(exponent, top.lt(exponent));
    }
    double shift = top.reduceLanes(VectorOperators.MAX);
    exp(out, 0, tile.width(), shift);
    return shift;
  }

  @Override
  public double weigh(Tile tile, double[] values, int line, double[] weights, double[] out) {
    int from = line * tile.stride();
    for (int row = 0; row < tile.width(); row += LANES) {
      fromArray(SPECIES, values, from + row)
          .mul(fromArray(SPECIES, weights, row))
          .intoArray(out, row);
    }
    return sum(tile, out);
  }

  @Override
  public double quotients(Tile tile, int line, double[] factors, double[] divisors, double[] out) {
    int from = line * tile.stride();
    double[] shares = tile.shares();
    for (int row = 0; row < tile.width(); row += LANES) {
      fromArray(SPECIES, shares, from + row)
          .mul(fromArray(SPECIES, factors, row))
          .div(fromArray(SPECIES, divisors, from + row))
          .intoArray(out, row);
    }
    return sum(tile, out);
  }

  @Override
  public double sum(Tile tile, double[] values) {
    DoubleVector total = broadcast(SPECIES, 0.0);
    for (int row = 0; row < tile.width(); row += LANES) {
      total = total.add(fromArray(SPECIES, values, row));
    }
    return total.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void addDeviations(Tile tile, double[] center, double[] weights, double[] sums) {
    for (int top = 0; top < tile.dimension(); top += Panels.HEIGHT) {
      addFourDeviations(tile, center, weights, top, sums);
    }
  }

  private static void addFourDeviations(
      Tile tile, double[] center, double[] weights, int top, double[] sums) {
    double[] values = tile.values();
    int stride = tile.stride();
    int width = tile.width();
    DoubleVector mean0 = broadcast(SPECIES, center[top]);
    DoubleVector mean1 = broadcast(SPECIES, center[top + 1]);
    DoubleVector mean2 = broadcast(SPECIES, center[top + 2]);
    DoubleVector mean3 = broadcast(SPECIES, center[top + 3]);
    DoubleVector sum0 = broadcast(SPECIES, 0.0);
    DoubleVector sum1 = broadcast(SPECIES, 0.0);
    DoubleVector sum2 = broadcast(SPECIES, 0.0);
    DoubleVector sum3 = broadcast(SPECIES, 0.0);
    for (int row = 0; row < width; row += LANES) {
      DoubleVector weight = fromArray(SPECIES, weights, row);
      int at = top * stride + row;
      sum0 = weight.fma(fromArray(SPECIES, values, at).sub(mean0), sum0);
      sum1 = weight.fma(fromArray(SPECIES, values, at + stride).sub(mean1), sum1);
      sum2 = weight.fma(fromArray(SPECIES, values, at + 2 * stride).sub(mean2), sum2);
      sum3 = weight.fma(fromArray(SPECIES, values, at + 3 * stride).sub(mean3), sum3);
    }
    sums[top] += sum0.reduceLanes(VectorOperators.ADD);
    sums[top + 1] += sum1.reduceLanes(VectorOperators.ADD);
    sums[top + 2] += sum2.reduceLanes(VectorOperators.ADD);
    sums[top + 3] += sum3.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void addMoments(
      Tile tile, double[] center, double[] weights, double[] first, double[] squares) {
    for (int top = 0; top < tile.dimension(); top += Panels.HEIGHT) {
      addFourMoments(tile, center, weights, top, first, squares);
    }
  }

  private static void addFourMoments(
      Tile tile, double[] center, double[] weights, int top, double[] first, double[] squares) {
    double[] values = tile.values();
    int stride = tile.stride();
    int width = tile.width();
    DoubleVector mean0 = broadcast(SPECIES, center[top]);
    DoubleVector mean1 = broadcast(SPECIES, center[top + 1]);
    DoubleVector mean2 = broadcast(SPECIES, center[top + 2]);
    DoubleVector mean3 = broadcast(SPECIES, center[top + 3]);
    DoubleVector sum0 = broadcast(SPECIES, 0.0);
    DoubleVector sum1 = broadcast(SPECIES, 0.0);
    DoubleVector sum2 = broadcast(SPECIES, 0.0);
    DoubleVector sum3 = broadcast(SPECIES, 0.0);
    DoubleVector square0 = broadcast(SPECIES, 0.0);
    DoubleVector square1 = broadcast(SPECIES, 0.0);
    DoubleVector square2 = broadcast(SPECIES, 0.0);
    DoubleVector square3 = broadcast(SPECIES, 0.0);
    for (int row = 0; row < width; row += LANES) {
      DoubleVector weight = fromArray(SPECIES, weights, row);
      int at = top * stride + row;
      DoubleVector x0 = fromArray(SPECIES, values, at).sub(mean0);
      DoubleVector x1 = fromArray(SPECIES, values, at + stride).sub(mean1);
      DoubleVector x2 = fromArray(SPECIES, values, at + 2 * stride).sub(mean2);
      DoubleVector x3 = fromArray(SPECIES, values, at + 3 * stride).sub(mean3);
      sum0 = weight.fma(x0, sum0);
      sum1 = weight.fma(x1, sum1);
      sum2 = weight.fma(x2, sum2);
      sum3 = weight.fma(x3, sum3);
      square0 = weight.mul(x0).fma(x0, square0);
      square1 = weight.mul(x1).fma(x1, square1);
      square2 = weight.mul(x2).fma(x2, square2);
      square3 = weight.mul(x3).fma(x3, square3);
    }
    first[top] += sum0.reduceLanes(VectorOperators.ADD);
    first[top + 1] += sum1.reduceLanes(VectorOperators.ADD);
    first[top + 2] += sum2.reduceLanes(VectorOperators.ADD);
    first[top + 3] += sum3.reduceLanes(VectorOperators.ADD);
    squares[top] += square0.reduceLanes(VectorOperators.ADD);
    squares[top + 1] += square1.reduceLanes(VectorOperators.ADD);
    squares[top + 2] += square2.reduceLanes(VectorOperators.ADD);
    squares[top + 3] += square3.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void addScatter(
      Tile tile, double[] center, double[] weights, double[] first, double[] products) {
    VectorScatter.add(tile, center, weights, first, products);
  }
}
