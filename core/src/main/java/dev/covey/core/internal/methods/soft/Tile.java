package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import java.util.Arrays;

/**
 * A window of at most 256 rows that moves over a block, turned so that each feature is a line of
 * consecutive values. It also holds a line of scores and one of shares for each cluster: the only
 * place where memberships exist during a fit, so memory does not grow with the number of rows.
 */
public final class Tile {
  static final int MAX_LANES = 8;

  /** The kernels take up to four vectors of rows at a time. */
  private static final int STEP = 4 * MAX_LANES;

  private static final int MAX_ROWS = 256;

  /** What the lines may take together before tiles are narrowed to stay in the cache. */
  private static final int CACHED_VALUES = 1 << 17;

  private final Block block;
  private final int capacity;
  private final double[] values;
  private double[] work = {};
  private final double[] scores;
  private final double[] shares;
  private final double[] logTotals;
  private final double[] weights;
  private int first;
  private int rows;

  /** A tile that stands before the block's first row. */
  public Tile(Block block, int clusters) {
    this.block = block;
    int features = padded(block.dimension());
    int fitting = Math.max(STEP, CACHED_VALUES / (features + clusters) / STEP * STEP);
    capacity = Math.min(Math.min(MAX_ROWS, fitting), roundUp(block.rows(), STEP));
    values = lines(features);
    scores = lines(clusters);
    shares = lines(clusters);
    logTotals = lines(1);
    weights = lines(1);
  }

  /** The length of a vector of per-feature values, as the kernels take it. */
  public static int padded(int dimension) {
    return roundUp(dimension, Panels.HEIGHT);
  }

  /** Copies of the vectors, padded for the kernels. */
  public static double[][] padded(double[][] vectors) {
    return Arrays.stream(vectors)
        .map(vector -> Arrays.copyOf(vector, padded(vector.length)))
        .toArray(double[][]::new);
  }

  private static int roundUp(int value, int step) {
    return (value + step - 1) / step * step;
  }

  /** A new array with room for so many lines. */
  public double[] lines(int count) {
    return new double[Math.multiplyExact(count, stride())];
  }

  /** Moves on to the next rows, if there are any. */
  public boolean next() {
    first += rows;
    rows = Math.min(capacity, block.rows() - first);
    if (rows == 0) {
      return false;
    }
    if (block instanceof SparseBlock sparse) {
      load(sparse);
    } else {
      load(block.borrowValues());
    }
    // The places past the last row repeat the first, with no weight.
    for (int line = 0; rows < width() && line < values.length; line += stride()) {
      Arrays.fill(values, line + rows, line + width(), values[line]);
    }
    for (int row = 0; row < width(); row++) {
      weights[row] = row < rows ? block.weight(first + row) : 0;
    }
    return true;
  }

  private void load(double[] rowMajor) {
    int dimension = dimension();
    int stride = stride();
    int feature = 0;
    // Four features at a time share the checks of the bounds.
    for (; feature + 4 <= dimension; feature += 4) {
      int to = feature * stride;
      for (int row = 0, from = first * dimension + feature; row < rows; row++, from += dimension) {
        values[to + 3 * stride + row] = rowMajor[from + 3];
        values[to + row] = rowMajor[from];
        values[to + stride + row] = rowMajor[from + 1];
        values[to + 2 * stride + row] = rowMajor[from + 2];
      }
    }
    for (; feature < dimension; feature++) {
      for (int row = 0; row < rows; row++) {
        values[feature * stride + row] = rowMajor[(first + row) * dimension + feature];
      }
    }
  }

  private void load(SparseBlock sparse) {
    Arrays.fill(values, 0);
    for (int row = 0; row < rows; row++) {
      for (int at = sparse.start(first + row); at < sparse.start(first + row + 1); at++) {
        values[sparse.features()[at] * stride() + row] = sparse.values()[at];
      }
    }
  }

  /**
   * The cluster with the highest value for a row. Values equal but for rounding go to the first.
   */
  public int highest(double[] perCluster, int row) {
    int stride = stride();
    double top = perCluster[row];
    for (int at = row + stride; at < perCluster.length; at += stride) {
      top = perCluster[at] > top ? perCluster[at] : top;
    }
    double enough = top - 1e-9 * Math.abs(top);
    int cluster = 0;
    while (perCluster[cluster * stride + row] < enough) {
      cluster++;
    }
    return cluster;
  }

  /** The block's row that is first in the tile. */
  public int first() {
    return first;
  }

  public int rows() {
    return rows;
  }

  /** The rows with their padding. */
  public int width() {
    return roundUp(rows, STEP);
  }

  /** The distance between lines. It is no power of two, lest they compete for one cache set. */
  public int stride() {
    return capacity + MAX_LANES;
  }

  public int dimension() {
    return block.dimension();
  }

  public double[] weights() {
    return weights;
  }

  /** A line per cluster: the logarithms of the shares before they were made to sum to 1. */
  public double[] scores() {
    return scores;
  }

  /** A line per cluster: each row's membership. */
  public double[] shares() {
    return shares;
  }

  /** One line: the logarithm of what each row's shares were divided by. */
  public double[] logTotals() {
    return logTotals;
  }

  double[] values() {
    return values;
  }

  /** At least so many lines that any kernel may overwrite. */
  double[] work(int count) {
    if (work.length < count * stride()) {
      work = lines(count);
    }
    return work;
  }
}
