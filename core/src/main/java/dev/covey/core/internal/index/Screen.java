package dev.covey.core.internal.index;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;
import java.util.function.IntToDoubleFunction;

/**
 * Rules out most of a leaf's points in float arithmetic. The limit is widened by a bound on the
 * rounding, so every point that is truly within it passes. One instance serves one thread.
 */
final class Screen {
  private static final TileScan SCAN =
      Simd.choose(MethodHandles.lookup(), "VectorTileScan", TileScan.class, new ScalarTileScan());

  /** Twice the relative rounding error of a float. */
  private static final double FLOAT_ERROR = 0x1p-23;

  private static final double FLOAT_UNDERFLOW = 1e-35;
  private static final double FLOAT_SAFE_LENGTH = 1e18;

  private final BoxTree tree;
  private final float[][] offsets;
  private final float[] scratch = new float[TileScan.PADDING];
  private final long[] masks = new long[TileScan.GROUP];
  private final float[] bounds = new float[TileScan.GROUP];
  private final int[] bits = new int[TileScan.GROUP];

  Screen(BoxTree tree) {
    this.tree = tree;
    this.offsets = new float[TileScan.GROUP][tree.dimension()];
  }

  /** The mask of a leaf's points that may be within the limit of a query. */
  long one(double[] query, int at, int leaf, double limit) {
    float bound = bound(leaf, limit);
    if (bound == Float.POSITIVE_INFINITY) {
      return tree.everyPoint(leaf);
    }
    tree.offsets(query, at, leaf, offsets[0]);
    int from = tree.from(leaf);
    return SCAN.scan(
        tree.norm(),
        offsets[0],
        tree.tiles(),
        from * tree.dimension(),
        tree.to(leaf) - from,
        bound,
        scratch);
  }

  /**
   * Writes that mask for each query whose bit is set; bit 0 is the query numbered {@code first}.
   */
  void many(
      double[] queries, int first, long open, int leaf, IntToDoubleFunction limit, long[] results) {

    int from = tree.from(leaf);
    long rest = open;
    while (rest != 0) {
      int size = 0;
      for (; size < TileScan.GROUP && rest != 0; rest &= rest - 1) {
        bits[size] = Long.numberOfTrailingZeros(rest);
        tree.offsets(queries, (first + bits[size]) * tree.dimension(), leaf, offsets[size]);
        bounds[size] = bound(leaf, limit.applyAsDouble(first + bits[size]));
        size++;
      }
      SCAN.scanGroup(
          tree.norm(),
          offsets,
          tree.tiles(),
          from * tree.dimension(),
          tree.to(leaf) - from,
          bounds,
          scratch,
          masks);
      for (int query = 0; query < size; query++) {
        results[bits[query]] =
            bounds[query] == Float.POSITIVE_INFINITY ? tree.everyPoint(leaf) : masks[query];
      }
    }
  }

  /** The widened limit, or infinity where floats could overflow. */
  private float bound(int leaf, double limit) {
    Norm norm = tree.norm();
    double radius = norm.length(limit);
    double across = norm.length(tree.diameter(leaf));
    if (radius + across > FLOAT_SAFE_LENGTH) {
      return Float.POSITIVE_INFINITY;
    }
    // A point's offset is at most "across" long, and that of a query in reach "radius" longer.
    double widened = radius + FLOAT_ERROR * (2 * across + radius);
    double summing = 1 + (tree.dimension() + 4) * FLOAT_ERROR;
    return (float) (norm.add(0, widened) * summing + FLOAT_UNDERFLOW);
  }
}
