package dev.covey.core.internal.nearest;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Screens centres in floats, and settles whatever is too close to call in doubles. */
public final class DenseNearestCenter extends NearestCenter {
  private static final long serialVersionUID = 1L;

  /** Covers what floats lose to underflow. */
  private static final double TINY = 1e-30;

  /** A point with a larger norm may have overflowed its scores. */
  private static final float LARGEST_NORM = 1e30f;

  /** Past this share of rounding error, in very many dimensions, floats say nothing. */
  private static final double LARGEST_SLACK = 0.25;

  private transient volatile @Nullable FloatCenters floats;

  DenseNearestCenter(DenseBlock centers) {
    super(centers);
  }

  @Override
  public double squaredDistance(Block block, int row, int center) {
    int dimension = block.dimension();
    return SquaredDistance.dense(
        block.values(), row * dimension, centers().values(), center * dimension, dimension);
  }

  @Override
  public void assign(Block block, int[] rows, int count, int[] nearest, float[] margins) {
    if (centers().rows() == 1) {
      Arrays.fill(nearest, 0, count, 0);
      Arrays.fill(margins, Float.MAX_VALUE);
    } else {
      search(TileKernel.BEST, block, rows, count, nearest, margins, null);
    }
  }

  /**
   * As {@link #assign}, but gives k bounds for each row: from above on the distance to its nearest
   * centre, and from below on the others.
   */
  public void bound(Block block, int[] rows, int count, int[] nearest, float[] bounds) {
    search(TileKernel.BEST, block, rows, count, nearest, new float[block.rows()], bounds);
  }

  void search(
      TileKernel kernel,
      Block block,
      int[] rows,
      int count,
      int[] nearest,
      float[] margins,
      float @Nullable [] bounds) {
    if (count == 0) {
      return;
    }
    FloatCenters centers = floats;
    if (centers == null) {
      centers = new FloatCenters((DenseBlock) centers());
      floats = centers;
    }
    Tile tile = new Tile(kernel, centers, block);
    for (int from = 0; from < count; from += tile.width) {
      int points = Math.min(tile.width, count - from);
      tile.load(rows, from, points);
      tile.screen();
      tile.decide(rows, from, points, nearest, margins);
      for (int point = 0; bounds != null && point < points; point++) {
        tile.bound(point, nearest[from + point], bounds, rows[from + point]);
      }
    }
  }

  /** The working arrays of one call. */
  private final class Tile {
    private final TileKernel kernel;
    private final FloatCenters centers;
    private final Block block;
    private final int width;
    private final double band;
    private final double unit;
    private final float[] values;
    private final float[] norms;
    private final float[] scores;
    private final int[] lowest;
    private final int[] runnerUp;
    private final int[] winningChunk;
    private final int[] chunkLowest;
    private final int[] chunkRunnerUp;

    Tile(TileKernel kernel, FloatCenters centers, Block block) {
      this.kernel = kernel;
      this.centers = centers;
      this.block = block;
      width = kernel.width();
      band = 2 * centers.slack / (1 - centers.slack);
      unit = 1 / centers.scale;
      values = new float[centers.dimension * width];
      norms = new float[width];
      scores = new float[centers.padded * width];
      lowest = new int[width];
      runnerUp = new int[width];
      winningChunk = new int[width];
      chunkLowest = new int[width];
      chunkRunnerUp = new int[width];
    }

    void load(int[] rows, int from, int points) {
      double[] source = block.values();
      double[] origin = centers.origin;
      double scale = centers.scale;
      int dimension = centers.dimension;
      // Four rows at a time: the stores share a cache line, and the reads overlap.
      for (int point = 0; point < points; point += 4) {
        int first = rows[from + point] * dimension;
        int second = rows[from + Math.min(point + 1, points - 1)] * dimension;
        int third = rows[from + Math.min(point + 2, points - 1)] * dimension;
        int fourth = rows[from + Math.min(point + 3, points - 1)] * dimension;
        for (int feature = 0; feature < dimension; feature++) {
          int at = feature * width + point;
          values[at] = (float) ((source[first + feature] - origin[feature]) * scale);
          values[at + 1] = (float) ((source[second + feature] - origin[feature]) * scale);
          values[at + 2] = (float) ((source[third + feature] - origin[feature]) * scale);
          values[at + 3] = (float) ((source[fourth + feature] - origin[feature]) * scale);
        }
      }
    }

    void screen() {
      kernel.norms(values, centers.dimension, (float) (1 - centers.slack), norms);
      for (int from = 0; from < centers.padded; from += TileKernel.CHUNK) {
        int to = Math.min(centers.padded, from + TileKernel.CHUNK);
        kernel.score(values, norms, centers, from, to, scores);
        if (from == 0) {
          kernel.select(scores, from, to, lowest, runnerUp);
          Arrays.fill(winningChunk, 0);
        } else {
          kernel.select(scores, from, to, chunkLowest, chunkRunnerUp);
          mergeChunk(from);
        }
      }
    }

    private void mergeChunk(int from) {
      for (int point = 0; point < width; point++) {
        int loser = Math.max(lowest[point], chunkLowest[point]);
        runnerUp[point] = Math.min(loser, Math.min(runnerUp[point], chunkRunnerUp[point]));
        winningChunk[point] = chunkLowest[point] < lowest[point] ? from : winningChunk[point];
        lowest[point] = Math.min(lowest[point], chunkLowest[point]);
      }
    }

    void decide(int[] rows, int from, int points, int[] nearest, float[] margins) {

      for (int point = 0; point < points; point++) {
        int row = rows[from + point];
        int best = winningChunk[point] + (lowest[point] & TileKernel.CHUNK - 1);
        double atMost = atMost(point, best);
        double nextAtLeast = Float.intBitsToFloat(runnerUp[point] & -TileKernel.CHUNK) - TINY;
        if (nextAtLeast > atMost) {
          nearest[from + point] = best;
          margins[row] = margin(atMost, nextAtLeast, unit);
        } else {
          nearest[from + point] = settle(row, point, atMost + TINY);
          margins[row] = 0;
        }
      }
    }

    void bound(int point, int nearest, float[] bounds, int row) {
      int k = centers().rows();
      double atMost = atMost(point, nearest);
      for (int center = 0; center < k; center++) {
        double atLeast =
            atMost < Double.POSITIVE_INFINITY ? scores[center * width + point] - TINY : 0;
        bounds[row * k + center] = atLeast > 0 ? FloatBounds.below(Math.sqrt(atLeast) * unit) : 0;
      }
      bounds[row * k + nearest] = FloatBounds.above(Math.sqrt(atMost) * unit);
    }

    /** An upper bound on the scaled squared distance; infinite if the scores mean nothing. */
    private double atMost(int point, int center) {
      boolean trusted = norms[point] < LARGEST_NORM && centers.slack < LARGEST_SLACK;
      return trusted
          ? scores[center * width + point] + band * (norms[point] + centers.norms[center]) + TINY
          : Double.POSITIVE_INFINITY;
    }

    private int settle(int row, int point, double atMost) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int center = 0; center < centers().rows(); center++) {
        if (!(scores[center * width + point] > atMost)) {
          double distance = squaredDistance(block, row, center);
          if (distance < least) {
            least = distance;
            best = center;
          }
        }
      }
      return best;
    }
  }
}
