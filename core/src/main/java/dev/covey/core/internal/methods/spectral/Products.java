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

  /** A smaller matrix is done with before the Vector API would have been compiled. */
  private static final int FEWEST_ENTRIES_FOR_VECTORS = 1 << 16;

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
    double[][] products = new double[vectors.length][];
    long entries = Arrays.stream(values).mapToLong(row -> row.length).sum();
    RowKernel kernel = entries < FEWEST_ENTRIES_FOR_VECTORS ? RowKernel.SCALAR : RowKernel.BEST;
    int size = values.length;
    Parallel.each(
        (vectors.length + PANEL - 1) / PANEL,
        number -> {
          int first = number * PANEL;
          int lanes = Math.min(PANEL, vectors.length - first);
          double[] panel = new double[size * PANEL];
          double[] sums = new double[panel.length];
          for (int lane = 0; lane < lanes; lane++) {
            interleave(vectors[first + lane], panel, lane);
          }
          Parallel.split(
              size,
              (int) (PANEL * entries / size),
              (from, to) -> {
                for (int row = from; row < to; row++) {
                  kernel.multiply(columns[row], values[row], panel, sums, row * PANEL);
                }
              });
          for (int lane = 0; lane < lanes; lane++) {
            products[first + lane] = lane(sums, lane);
          }
        });
    return products;
  }

  private static void interleave(double[] vector, double[] panel, int lane) {
    for (int row = 0; row < vector.length; row++) {
      panel[row * PANEL + lane] = vector[row];
    }
  }

  private static double[] lane(double[] panel, int lane) {
    double[] vector = new double[panel.length / PANEL];
    for (int row = 0; row < vector.length; row++) {
      vector[row] = panel[row * PANEL + lane];
    }
    return vector;
  }
}
