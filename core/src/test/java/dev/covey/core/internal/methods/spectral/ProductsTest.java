package dev.covey.core.internal.methods.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProductsTest {
  /** Sums of small integers are exact. The sizes leave short groups of rows, strips and panels. */
  @Test
  void bothFormsGiveThePlainProduct() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size : new int[] {1, 6, 2051}) {
      float[][] matrix = new float[size][size];
      for (int row = 0; row < size; row++) {
        for (int column = 0; column <= row; column++) {
          matrix[row][column] = random.nextInt(4);
          matrix[column][row] = matrix[row][column];
        }
      }
      int[][] columns = new int[size][];
      Arrays.fill(columns, IntStream.range(0, size).toArray());
      double[][] vectors = new double[Products.PANEL + 1][];
      Arrays.setAll(vectors, v -> random.ints(size, -5, 5).asDoubleStream().toArray());
      double[][] expected = new double[vectors.length][size];
      for (int v = 0; v < vectors.length; v++) {
        for (int row = 0; row < size; row++) {
          for (int column = 0; column < size; column++) {
            expected[v][row] += matrix[row][column] * vectors[v][column];
          }
        }
      }

      assertThat(Products.dense(matrix, vectors)).isDeepEqualTo(expected);
      assertThat(Products.sparse(columns, matrix, vectors)).isDeepEqualTo(expected);
    }
  }

  @Test
  void theRowKernelHasTheBitsOfItsTwin() {
    SplittableRandom random = new SplittableRandom(2);
    int[] columns = random.ints(37, 0, 50).toArray();
    float[] values = new float[columns.length];
    IntStream.range(0, values.length).forEach(at -> values[at] = random.nextFloat());
    double[] panel = random.doubles(50 * Products.PANEL, -1, 1).toArray();
    double[][] out = new double[2][2 * Products.PANEL];
    new VectorRowKernel().multiply(columns, values, panel, out[0], Products.PANEL);
    RowKernel.SCALAR.multiply(columns, values, panel, out[1], Products.PANEL);
    assertThat(out[0]).isEqualTo(out[1]);
  }
}
