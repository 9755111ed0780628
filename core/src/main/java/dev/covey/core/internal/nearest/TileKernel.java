package dev.covey.core.internal.nearest;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * Single-precision scores of a tile of points against centres. The points lie in the lanes: feature
 * j of point p is {@code tile[j * width + p]}, and its score for centre c is {@code scores[c *
 * width + p]}.
 */
interface TileKernel {
  /** Centres are scored this many at a time, and padded to a multiple of it. */
  int GROUP = 4;

  /** The most centres in one selection: a centre's place among them takes a score's low bits. */
  int CHUNK = 256;

  TileKernel BEST =
      Simd.choose(
          MethodHandles.lookup(), "VectorTileKernel", TileKernel.class, new ScalarTileKernel());

  /** The points in a tile. */
  int width();

  /** Writes each point's squared length times {@code factor}. */
  void norms(float[] tile, int dimension, float factor, float[] norms);

  /** Writes point norm + centre norm + the point's product with the centre's coefficients. */
  void score(float[] tile, float[] norms, FloatCenters centers, int from, int to, float[] scores);

  /** Writes each point's two lowest scores in a chunk, as bits that end in the centre's place. */
  void select(float[] scores, int from, int to, int[] lowest, int[] runnerUp);
}
