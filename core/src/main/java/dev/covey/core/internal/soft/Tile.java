package dev.covey.core.internal.soft;

import dev.covey.core.internal.block.Block;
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
  private final double[] rowMajor;
  private final int capacity;
  private final double[] values;
  private final double[] work;
  private final double[] scores;
  private final double[] shares;
  private final double[] logTotals;
  private final double[] weights;
  private int first;
  private int rows;

  /** A tile that stands before the block's first row. */
  public Tile(Block block, int clusters) {
    this.block = block;
    rowMajor = block.toDense().values();
    int features = padded(block.dimension());
    int fitting = Math.max(STEP, CACHED_VALUES / (features + clusters) / STEP * STEP);
    capacity = Math.min(Math.min(MAX_ROWS, fitting), roundUp(block.rows(), STEP));
    values = lines(features);
    work = lines(features + 1);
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
    int dimension = dimension();
    int stride = stride();
    for (int feature = 0; feature < dimension && rows > 0; feature++) {
      int to = feature * stride;
      for (int row = 0, from = first * dimension + feature; row < rows; row++, from += dimension) {
        values[to + row] = rowMajor[from];
      }
      // The places past the last row repeat the first, with no weight.
      Arrays.fill(values, to + rows, to + width(), values[to]);
    }
    for (int row = 0; row < width(); row++) {
      weights[row] = row < rows ? block.weight(first + row) : 0;
    }
    return rows > 0;
  }

  /**
   * The cluster with the highest value for a row. Values equal but for rounding go to the first.
   */
  public int highest(double[] perCluster, int row) {
    int stride = stride();
    double top = perCluster[row];
    for (int at = row + stride; at < perCluster.length; at += stride) {
      top = Math.max(top, perCluster[at]);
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

  /** Room that any kernel may overwrite. */
  double[] work() {
    return work;
  }
}
