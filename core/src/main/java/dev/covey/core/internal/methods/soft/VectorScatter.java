package dev.covey.core.internal.methods.soft;

import static dev.covey.core.internal.methods.soft.VectorFunctions.LANES;
import static dev.covey.core.internal.methods.soft.VectorFunctions.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link SoftKernel#addScatter} on the Vector API. With each deviation scaled by the root of its
 * weight the scatter is a plain Gram matrix, which is taken in pieces that fit sixteen registers.
 */
final class VectorScatter {
  private VectorScatter() {}

  static void add(Tile tile, double[] center, double[] weights, double[] first, double[] products) {
    double[] work = tile.work(Tile.padded(tile.dimension()) + 1);
    int roots = Tile.padded(tile.dimension()) * tile.stride();
    for (int row = 0; row < tile.width(); row += LANES) {
      fromArray(SPECIES, weights, row).sqrt().intoArray(work, roots + row);
    }
    for (int top = 0; top < tile.dimension(); top += Panels.HEIGHT) {
      centerFour(tile, work, center, top, roots, first);
      addTriangle(tile, work, top, products);
      for (int left = 0; left < top; left += 2) {
        addFourByTwo(tile, work, top, left, products);
      }
    }
  }

  private static void centerFour(
      Tile tile, double[] work, double[] center, int top, int roots, double[] first) {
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
      DoubleVector root = fromArray(SPECIES, work, roots + row);
      int at = top * stride + row;
      DoubleVector x0 = fromArray(SPECIES, values, at).sub(mean0).mul(root);
      DoubleVector x1 = fromArray(SPECIES, values, at + stride).sub(mean1).mul(root);
      DoubleVector x2 = fromArray(SPECIES, values, at + 2 * stride).sub(mean2).mul(root);
      DoubleVector x3 = fromArray(SPECIES, values, at + 3 * stride).sub(mean3).mul(root);
      x0.intoArray(work, at);
      x1.intoArray(work, at + stride);
      x2.intoArray(work, at + 2 * stride);
      x3.intoArray(work, at + 3 * stride);
      sum0 = root.fma(x0, sum0);
      sum1 = root.fma(x1, sum1);
      sum2 = root.fma(x2, sum2);
      sum3 = root.fma(x3, sum3);
    }
    first[top] += sum0.reduceLanes(VectorOperators.ADD);
    first[top + 1] += sum1.reduceLanes(VectorOperators.ADD);
    first[top + 2] += sum2.reduceLanes(VectorOperators.ADD);
    first[top + 3] += sum3.reduceLanes(VectorOperators.ADD);
  }

  private static void addTriangle(Tile tile, double[] work, int top, double[] products) {
    int stride = tile.stride();
    int end = top * stride + tile.width();
    DoubleVector s00 = broadcast(SPECIES, 0.0);
    DoubleVector s10 = broadcast(SPECIES, 0.0);
    DoubleVector s20 = broadcast(SPECIES, 0.0);
    DoubleVector s30 = broadcast(SPECIES, 0.0);
    DoubleVector s11 = broadcast(SPECIES, 0.0);
    DoubleVector s21 = broadcast(SPECIES, 0.0);
    DoubleVector s31 = broadcast(SPECIES, 0.0);
    DoubleVector s22 = broadcast(SPECIES, 0.0);
    DoubleVector s32 = broadcast(SPECIES, 0.0);
    DoubleVector s33 = broadcast(SPECIES, 0.0);
    for (int at = top * stride; at < end; at += LANES) {
      DoubleVector a0 = fromArray(SPECIES, work, at);
      DoubleVector a1 = fromArray(SPECIES, work, at + stride);
      DoubleVector a2 = fromArray(SPECIES, work, at + 2 * stride);
      DoubleVector a3 = fromArray(SPECIES, work, at + 3 * stride);
      s00 = a0.fma(a0, s00);
      s10 = a1.fma(a0, s10);
      s20 = a2.fma(a0, s20);
      s30 = a3.fma(a0, s30);
      s11 = a1.fma(a1, s11);
      s21 = a2.fma(a1, s21);
      s31 = a3.fma(a1, s31);
      s22 = a2.fma(a2, s22);
      s32 = a3.fma(a2, s32);
      s33 = a3.fma(a3, s33);
    }
    int to = Panels.index(top, top);
    products[to] += s00.reduceLanes(VectorOperators.ADD);
    products[to + 1] += s10.reduceLanes(VectorOperators.ADD);
    products[to + 2] += s20.reduceLanes(VectorOperators.ADD);
    products[to + 3] += s30.reduceLanes(VectorOperators.ADD);
    products[to + 5] += s11.reduceLanes(VectorOperators.ADD);
    products[to + 6] += s21.reduceLanes(VectorOperators.ADD);
    products[to + 7] += s31.reduceLanes(VectorOperators.ADD);
    products[to + 10] += s22.reduceLanes(VectorOperators.ADD);
    products[to + 11] += s32.reduceLanes(VectorOperators.ADD);
    products[to + 15] += s33.reduceLanes(VectorOperators.ADD);
  }

  private static void addFourByTwo(Tile tile, double[] work, int top, int left, double[] products) {
    int stride = tile.stride();
    int end = top * stride + tile.width();
    int back = (top - left) * stride;
    DoubleVector s00 = broadcast(SPECIES, 0.0);
    DoubleVector s10 = broadcast(SPECIES, 0.0);
    DoubleVector s20 = broadcast(SPECIES, 0.0);
    DoubleVector s30 = broadcast(SPECIES, 0.0);
    DoubleVector s01 = broadcast(SPECIES, 0.0);
    DoubleVector s11 = broadcast(SPECIES, 0.0);
    DoubleVector s21 = broadcast(SPECIES, 0.0);
    DoubleVector s31 = broadcast(SPECIES, 0.0);
    for (int at = top * stride; at < end; at += LANES) {
      DoubleVector b0 = fromArray(SPECIES, work, at - back);
      DoubleVector b1 = fromArray(SPECIES, work, at - back + stride);
      DoubleVector a0 = fromArray(SPECIES, work, at);
      s00 = a0.fma(b0, s00);
      s01 = a0.fma(b1, s01);
      DoubleVector a1 = fromArray(SPECIES, work, at + stride);
      s10 = a1.fma(b0, s10);
      s11 = a1.fma(b1, s11);
      DoubleVector a2 = fromArray(SPECIES, work, at + 2 * stride);
      s20 = a2.fma(b0, s20);
      s21 = a2.fma(b1, s21);
      DoubleVector a3 = fromArray(SPECIES, work, at + 3 * stride);
      s30 = a3.fma(b0, s30);
      s31 = a3.fma(b1, s31);
    }
    int to = Panels.index(top, left);
    products[to] += s00.reduceLanes(VectorOperators.ADD);
    products[to + 1] += s10.reduceLanes(VectorOperators.ADD);
    products[to + 2] += s20.reduceLanes(VectorOperators.ADD);
    products[to + 3] += s30.reduceLanes(VectorOperators.ADD);
    products[to + 4] += s01.reduceLanes(VectorOperators.ADD);
    products[to + 5] += s11.reduceLanes(VectorOperators.ADD);
    products[to + 6] += s21.reduceLanes(VectorOperators.ADD);
    products[to + 7] += s31.reduceLanes(VectorOperators.ADD);
  }
}
