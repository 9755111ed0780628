package dev.covey.core.internal.soft;

import static dev.covey.core.internal.soft.VectorFunctions.LANES;
import static dev.covey.core.internal.soft.VectorFunctions.all;
import static dev.covey.core.internal.soft.VectorFunctions.exp;
import static dev.covey.core.internal.soft.VectorFunctions.fma;
import static dev.covey.core.internal.soft.VectorFunctions.load;
import static dev.covey.core.internal.soft.VectorFunctions.log;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernel on the Vector API, with one row in each lane. The loops are unrolled by hand because
 * vectors stay in registers only as local variables, and the methods are kept small because the
 * compiler boxes vectors once it stops inlining.
 */
final class VectorTileKernel implements TileKernel {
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
      DoubleVector sum0 = all(0);
      DoubleVector sum1 = all(0);
      DoubleVector sum2 = all(0);
      DoubleVector sum3 = all(0);
      for (int feature = 0, at = row; feature < dimension; feature++, at += stride) {
        DoubleVector mean = all(center[feature]);
        DoubleVector unit = all(scale[feature]);
        DoubleVector x0 = load(values, at).sub(mean).mul(unit);
        DoubleVector x1 = load(values, at + LANES).sub(mean).mul(unit);
        DoubleVector x2 = load(values, at + 2 * LANES).sub(mean).mul(unit);
        DoubleVector x3 = load(values, at + 3 * LANES).sub(mean).mul(unit);
        sum0 = fma(x0, x0, sum0);
        sum1 = fma(x1, x1, sum1);
        sum2 = fma(x2, x2, sum2);
        sum3 = fma(x3, x3, sum3);
      }
      int to = line * stride + row;
      fma(sum0, all(factor), all(offset)).intoArray(out, to);
      fma(sum1, all(factor), all(offset)).intoArray(out, to + LANES);
      fma(sum2, all(factor), all(offset)).intoArray(out, to + 2 * LANES);
      fma(sum3, all(factor), all(offset)).intoArray(out, to + 3 * LANES);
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
    int columns = Math.min(top + Panels.HEIGHT, tile.dimension());
    int panel = Panels.index(top, 0);
    for (int row = 0; row < width; row += 2 * LANES) {
      DoubleVector a0 = all(0);
      DoubleVector a1 = all(0);
      DoubleVector a2 = all(0);
      DoubleVector a3 = all(0);
      DoubleVector b0 = all(0);
      DoubleVector b1 = all(0);
      DoubleVector b2 = all(0);
      DoubleVector b3 = all(0);
      for (int column = 0, at = row; column < columns; column++, at += stride) {
        DoubleVector mean = all(center[column]);
        DoubleVector a = load(values, at).sub(mean);
        DoubleVector b = load(values, at + LANES).sub(mean);
        DoubleVector w0 = all(whitener[panel + 4 * column]);
        a0 = fma(w0, a, a0);
        b0 = fma(w0, b, b0);
        DoubleVector w1 = all(whitener[panel + 4 * column + 1]);
        a1 = fma(w1, a, a1);
        b1 = fma(w1, b, b1);
        DoubleVector w2 = all(whitener[panel + 4 * column + 2]);
        a2 = fma(w2, a, a2);
        b2 = fma(w2, b, b2);
        DoubleVector w3 = all(whitener[panel + 4 * column + 3]);
        a3 = fma(w3, a, a3);
        b3 = fma(w3, b, b3);
      }
      DoubleVector squaresA = fma(a0, a0, fma(a1, a1, fma(a2, a2, a3.mul(a3))));
      DoubleVector squaresB = fma(b0, b0, fma(b1, b1, fma(b2, b2, b3.mul(b3))));
      int to = from + row;
      fma(squaresA, all(-0.5), load(out, to)).intoArray(out, to);
      fma(squaresB, all(-0.5), load(out, to + LANES)).intoArray(out, to + LANES);
    }
  }

  @Override
  public void logarithms(Tile tile, double[] values, int line, double factor) {
    log(values, line * tile.stride(), tile.width(), factor);
  }

  @Override
  public void softmax(Tile tile, double[] scores, int lines, double[] shares, double[] logTotals) {
    int stride = tile.stride();
    double[] largest = tile.work();
    subtractLargest(tile, scores, lines, shares, largest);
    for (int line = 0; line < lines; line++) {
      exp(shares, line * stride, tile.width(), 0);
    }
    normalize(tile, shares, lines, logTotals);
    log(logTotals, 0, tile.width(), 1);
    for (int row = 0; row < tile.width(); row++) {
      logTotals[row] += largest[row];
    }
  }

  private static void subtractLargest(
      Tile tile, double[] scores, int lines, double[] out, double[] largest) {
    int stride = tile.stride();
    int end = lines * stride;
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector top = all(LOWEST_SCORE);
      for (int at = row; at < end; at += stride) {
        top = top.max(load(scores, at));
      }
      top.intoArray(largest, row);
      for (int at = row; at < end; at += stride) {
        load(scores, at).max(all(LOWEST_SCORE)).sub(top).intoArray(out, at);
      }
    }
  }

  private static void normalize(Tile tile, double[] shares, int lines, double[] totals) {
    int stride = tile.stride();
    int end = lines * stride;
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector total = all(0);
      for (int at = row; at < end; at += stride) {
        total = total.add(load(shares, at));
      }
      total.intoArray(totals, row);
      DoubleVector inverse = all(1).div(total);
      for (int at = row; at < end; at += stride) {
        load(shares, at).mul(inverse).intoArray(shares, at);
      }
    }
  }

  @Override
  public double shiftedExponentials(
      Tile tile, double[] scores, double factor, double[] offsets, double[] out) {
    DoubleVector top = all(Double.NEGATIVE_INFINITY);
    for (int row = 0; row < tile.width(); row += LANES) {
      DoubleVector exponent = load(scores, row).mul(all(factor)).add(load(offsets, row));
      exponent.intoArray(out, row);
      top = top.max(exponent);
    }
    double shift = top.reduceLanes(VectorOperators.MAX);
    exp(out, 0, tile.width(), shift);
    return shift;
  }

  @Override
  public double weigh(Tile tile, double[] values, int line, double[] out) {
    int from = line * tile.stride();
    for (int row = 0; row < tile.width(); row += LANES) {
      load(values, from + row).mul(load(tile.weights(), row)).intoArray(out, row);
    }
    return sum(tile, out);
  }

  @Override
  public double sum(Tile tile, double[] values) {
    DoubleVector total = all(0);
    for (int row = 0; row < tile.width(); row += LANES) {
      total = total.add(load(values, row));
    }
    return total.reduceLanes(VectorOperators.ADD);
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
    DoubleVector mean0 = all(center[top]);
    DoubleVector mean1 = all(center[top + 1]);
    DoubleVector mean2 = all(center[top + 2]);
    DoubleVector mean3 = all(center[top + 3]);
    DoubleVector sum0 = all(0);
    DoubleVector sum1 = all(0);
    DoubleVector sum2 = all(0);
    DoubleVector sum3 = all(0);
    DoubleVector square0 = all(0);
    DoubleVector square1 = all(0);
    DoubleVector square2 = all(0);
    DoubleVector square3 = all(0);
    for (int row = 0; row < width; row += LANES) {
      DoubleVector weight = load(weights, row);
      int at = top * stride + row;
      DoubleVector x0 = load(values, at).sub(mean0);
      DoubleVector x1 = load(values, at + stride).sub(mean1);
      DoubleVector x2 = load(values, at + 2 * stride).sub(mean2);
      DoubleVector x3 = load(values, at + 3 * stride).sub(mean3);
      sum0 = fma(weight, x0, sum0);
      sum1 = fma(weight, x1, sum1);
      sum2 = fma(weight, x2, sum2);
      sum3 = fma(weight, x3, sum3);
      square0 = fma(weight.mul(x0), x0, square0);
      square1 = fma(weight.mul(x1), x1, square1);
      square2 = fma(weight.mul(x2), x2, square2);
      square3 = fma(weight.mul(x3), x3, square3);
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
    // With each deviation scaled by the root of its weight, the scatter is a plain Gram matrix.
    double[] work = tile.work();
    int roots = Tile.padded(tile.dimension()) * tile.stride();
    for (int row = 0; row < tile.width(); row += LANES) {
      load(weights, row).sqrt().intoArray(work, roots + row);
    }
    for (int top = 0; top < tile.dimension(); top += Panels.HEIGHT) {
      centerFour(tile, center, top, roots, first);
      for (int left = 0; left <= top; left += Panels.HEIGHT) {
        multiplyFourByFour(tile, top, left);
        addLaneSums(tile.lanes(), products, Panels.index(top, left));
      }
    }
  }

  private static void centerFour(Tile tile, double[] center, int top, int roots, double[] first) {
    double[] values = tile.values();
    double[] work = tile.work();
    int stride = tile.stride();
    int width = tile.width();
    DoubleVector mean0 = all(center[top]);
    DoubleVector mean1 = all(center[top + 1]);
    DoubleVector mean2 = all(center[top + 2]);
    DoubleVector mean3 = all(center[top + 3]);
    DoubleVector sum0 = all(0);
    DoubleVector sum1 = all(0);
    DoubleVector sum2 = all(0);
    DoubleVector sum3 = all(0);
    for (int row = 0; row < width; row += LANES) {
      DoubleVector root = load(work, roots + row);
      int at = top * stride + row;
      DoubleVector x0 = load(values, at).sub(mean0).mul(root);
      DoubleVector x1 = load(values, at + stride).sub(mean1).mul(root);
      DoubleVector x2 = load(values, at + 2 * stride).sub(mean2).mul(root);
      DoubleVector x3 = load(values, at + 3 * stride).sub(mean3).mul(root);
      x0.intoArray(work, at);
      x1.intoArray(work, at + stride);
      x2.intoArray(work, at + 2 * stride);
      x3.intoArray(work, at + 3 * stride);
      sum0 = fma(root, x0, sum0);
      sum1 = fma(root, x1, sum1);
      sum2 = fma(root, x2, sum2);
      sum3 = fma(root, x3, sum3);
    }
    first[top] += sum0.reduceLanes(VectorOperators.ADD);
    first[top + 1] += sum1.reduceLanes(VectorOperators.ADD);
    first[top + 2] += sum2.reduceLanes(VectorOperators.ADD);
    first[top + 3] += sum3.reduceLanes(VectorOperators.ADD);
  }

  /** Leaves the sixteen dot products of two groups of four lines in the tile's lanes. */
  private static void multiplyFourByFour(Tile tile, int top, int left) {
    double[] work = tile.work();
    int stride = tile.stride();
    int width = tile.width();
    DoubleVector s00 = all(0);
    DoubleVector s10 = all(0);
    DoubleVector s20 = all(0);
    DoubleVector s30 = all(0);
    DoubleVector s01 = all(0);
    DoubleVector s11 = all(0);
    DoubleVector s21 = all(0);
    DoubleVector s31 = all(0);
    DoubleVector s02 = all(0);
    DoubleVector s12 = all(0);
    DoubleVector s22 = all(0);
    DoubleVector s32 = all(0);
    DoubleVector s03 = all(0);
    DoubleVector s13 = all(0);
    DoubleVector s23 = all(0);
    DoubleVector s33 = all(0);
    for (int row = 0; row < width; row += LANES) {
      int down = top * stride + row;
      int across = left * stride + row;
      DoubleVector a0 = load(work, down);
      DoubleVector a1 = load(work, down + stride);
      DoubleVector a2 = load(work, down + 2 * stride);
      DoubleVector a3 = load(work, down + 3 * stride);
      DoubleVector b0 = load(work, across);
      s00 = fma(a0, b0, s00);
      s10 = fma(a1, b0, s10);
      s20 = fma(a2, b0, s20);
      s30 = fma(a3, b0, s30);
      DoubleVector b1 = load(work, across + stride);
      s01 = fma(a0, b1, s01);
      s11 = fma(a1, b1, s11);
      s21 = fma(a2, b1, s21);
      s31 = fma(a3, b1, s31);
      DoubleVector b2 = load(work, across + 2 * stride);
      s02 = fma(a0, b2, s02);
      s12 = fma(a1, b2, s12);
      s22 = fma(a2, b2, s22);
      s32 = fma(a3, b2, s32);
      DoubleVector b3 = load(work, across + 3 * stride);
      s03 = fma(a0, b3, s03);
      s13 = fma(a1, b3, s13);
      s23 = fma(a2, b3, s23);
      s33 = fma(a3, b3, s33);
    }
    double[] lanes = tile.lanes();
    s00.intoArray(lanes, 0);
    s10.intoArray(lanes, LANES);
    s20.intoArray(lanes, 2 * LANES);
    s30.intoArray(lanes, 3 * LANES);
    s01.intoArray(lanes, 4 * LANES);
    s11.intoArray(lanes, 5 * LANES);
    s21.intoArray(lanes, 6 * LANES);
    s31.intoArray(lanes, 7 * LANES);
    s02.intoArray(lanes, 8 * LANES);
    s12.intoArray(lanes, 9 * LANES);
    s22.intoArray(lanes, 10 * LANES);
    s32.intoArray(lanes, 11 * LANES);
    s03.intoArray(lanes, 12 * LANES);
    s13.intoArray(lanes, 13 * LANES);
    s23.intoArray(lanes, 14 * LANES);
    s33.intoArray(lanes, 15 * LANES);
  }

  private static void addLaneSums(double[] lanes, double[] products, int to) {
    for (int entry = 0; entry < Panels.HEIGHT * Panels.HEIGHT; entry++) {
      products[to + entry] += load(lanes, entry * LANES).reduceLanes(VectorOperators.ADD);
    }
  }
}
