package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.budget.Parallel;
import java.util.Arrays;

/**
 * Products of a symmetric matrix with several vectors. Every sum takes its terms in a fixed order,
 * so the bits depend on neither the cores nor the vector width.
 */
final class Products {
  /** How many vectors one sweep over a sparse matrix multiplies. */
  static final int PANEL = 8;

  /** Columns of a dense matrix that are taken together: their sums stay in the cache. */
  private static final int STRIP = 1024;

  private Products() {}

  /**
   * By symmetry a product is a weighted sum of the rows. Its loop runs along them with one index,
   * which the JIT compiler turns into SIMD instructions.
   */
  static double[][] dense(float[][] matrix, double[][] vectors) {
    int size = matrix.length;
    double[][] products = new double[vectors.length][size];
    Parallel.split(
        size,
        size,
        (from, to) -> {
          int strips = (to - from + STRIP - 1) / STRIP;
          int width = (to - from + strips - 1) / strips;
          for (int start = from; start < to; start += width) {
            strip(matrix, vectors, start, Math.min(width, to - start), products);
          }
        });
    return products;
  }

  private static void strip(
      float[][] matrix, double[][] vectors, int start, int width, double[][] products) {
    double[][] sums = new double[vectors.length][width];
    double[][] rows = new double[4][width];
    double[] factors = new double[rows.length];
    for (int first = 0; first < matrix.length; first += rows.length) {
      int count = Math.min(rows.length, matrix.length - first);
      Arrays.fill(factors, 0);
      for (int row = 0; row < count; row++) {
        widen(matrix[first + row], start, rows[row]);
      }
      for (int v = 0; v < vectors.length; v++) {
        System.arraycopy(vectors[v], first, factors, 0, count);
        addFour(rows, factors, sums[v]);
      }
    }
    for (int v = 0; v < vectors.length; v++) {
      System.arraycopy(sums[v], 0, products[v], start, width);
    }
  }

  private static void widen(float[] row, int start, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = row[start + j];
    }
  }

  private static void addFour(double[][] rows, double[] factors, double[] sums) {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double ofA = factors[0];
    double ofB = factors[1];
    double ofC = factors[2];
    double ofD = factors[3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += (a[j] * ofA + b[j] * ofB) + (c[j] * ofC + d[j] * ofD);
    }
  }

  /** Each row has the values of some columns. */
  static double[][] sparse(int[][] columns, float[][] values, double[][] vectors) {
    int size = values.length;
    double[][] products = new double[vectors.length][size];
    int perRow = (int) Arrays.stream(values).mapToInt(row -> row.length).average().orElseThrow();
    double[] panel = new double[size * PANEL];
    double[] sums = new double[panel.length];
    for (int first = 0; first < vectors.length; first += PANEL) {
      int lanes = Math.min(PANEL, vectors.length - first);
      for (int lane = 0; lane < lanes; lane++) {
        for (int row = 0; row < size; row++) {
          panel[row * PANEL + lane] = vectors[first + lane][row];
        }
      }
      Parallel.split(
          size,
          PANEL * perRow,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              multiplyRow(columns[row], values[row], panel, sums, row * PANEL);
            }
          });
      for (int lane = 0; lane < lanes; lane++) {
        for (int row = 0; row < size; row++) {
          products[first + lane][row] = sums[row * PANEL + lane];
        }
      }
    }
    return products;
  }

  /** The values of a panel's vectors are side by side for each row. */
  private static void multiplyRow(int[] columns, float[] values, double[] x, double[] out, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double sum5 = 0;
    double sum6 = 0;
    double sum7 = 0;
    for (int at = 0; at < values.length; at++) {
      double value = values[at];
      int from = columns[at] * PANEL;
      sum0 += value * x[from];
      sum7 += value * x[from + 7];
      sum1 += value * x[from + 1];
      sum2 += value * x[from + 2];
      sum3 += value * x[from + 3];
      sum4 += value * x[from + 4];
      sum5 += value * x[from + 5];
      sum6 += value * x[from + 6];
    }
    out[to] = sum0;
    out[to + 1] = sum1;
    out[to + 2] = sum2;
    out[to + 3] = sum3;
    out[to + 4] = sum4;
    out[to + 5] = sum5;
    out[to + 6] = sum6;
    out[to + 7] = sum7;
  }
}
