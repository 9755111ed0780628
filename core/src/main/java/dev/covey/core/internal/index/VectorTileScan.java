package dev.covey.core.internal.index;

import dev.covey.core.internal.math.Simd;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Puts a tile's points in the lanes, four registers at a time. Lanes past the tile's last point
 * hold other values, which are measured and ignored.
 */
final class VectorTileScan implements TileScan {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public long scan(
      Norm norm, float[] query, float[] tiles, int at, int count, float limit, float[] scratch) {
    long mask = 0;
    for (int first = 0; first < count; first += 4 * LANES) {
      boolean any =
          norm == Norm.SQUARES
              ? squares(query, tiles, at + first, count, limit, scratch)
              : gaps(norm == Norm.SUM, query, tiles, at + first, count, limit, scratch);
      if (any) {
        mask |= TileScan.atMost(scratch, 0, Math.min(4 * LANES, count - first), limit) << first;
      }
    }
    return mask;
  }

  @Override
  public void scanGroup(
      Norm norm,
      float[][] queries,
      float[] tiles,
      int at,
      int count,
      float[] limits,
      float[] scratch,
      long[] masks) {
    if (norm != Norm.SQUARES) {
      TileScan.super.scanGroup(norm, queries, tiles, at, count, limits, scratch, masks);
      return;
    }
    Arrays.fill(masks, 0);
    for (int first = 0; first < count; first += 2 * LANES) {
      groupSquares(queries, tiles, at + first, count, scratch);
      if (anyAtMost(scratch, 0, Math.max(limits[0], limits[1]))) {
        mark(scratch, 0, first, count, limits, masks);
      }
      if (anyAtMost(scratch, 4 * LANES, Math.max(limits[2], limits[3]))) {
        mark(scratch, 2, first, count, limits, masks);
      }
    }
  }

  /** Reads the totals of two queries, starting with the given one. */
  private static void mark(
      float[] totals, int query, int first, int count, float[] limits, long[] masks) {
    int points = Math.min(2 * LANES, count - first);
    masks[query] |= TileScan.atMost(totals, 2 * LANES * query, points, limits[query]) << first;
    masks[query + 1] |=
        TileScan.atMost(totals, 2 * LANES * (query + 1), points, limits[query + 1]) << first;
  }

  /** Four queries against two registers of points: eight sums that do not wait for each other. */
  private static void groupSquares(
      float[][] queries, float[] tiles, int at, int stride, float[] totals) {
    float[] a = queries[0];
    float[] b = queries[1];
    float[] c = queries[2];
    float[] d = queries[3];
    FloatVector aLow = FloatVector.zero(SPECIES);
    FloatVector aHigh = aLow;
    FloatVector bLow = aLow;
    FloatVector bHigh = aLow;
    FloatVector cLow = aLow;
    FloatVector cHigh = aLow;
    FloatVector dLow = aLow;
    FloatVector dHigh = aLow;

    for (int axis = 0; axis < a.length; axis++) {
      FloatVector low = load(tiles, at + axis * stride);
      FloatVector high = load(tiles, at + axis * stride + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, a[axis]);
      aLow = addSquare(aLow, low.sub(x));
      aHigh = addSquare(aHigh, high.sub(x));
      x = FloatVector.broadcast(SPECIES, b[axis]);
      bLow = addSquare(bLow, low.sub(x));
      bHigh = addSquare(bHigh, high.sub(x));
      x = FloatVector.broadcast(SPECIES, c[axis]);
      cLow = addSquare(cLow, low.sub(x));
      cHigh = addSquare(cHigh, high.sub(x));
      x = FloatVector.broadcast(SPECIES, d[axis]);
      dLow = addSquare(dLow, low.sub(x));
      dHigh = addSquare(dHigh, high.sub(x));
    }
    aLow.intoArray(totals, 0);
    aHigh.intoArray(totals, LANES);
    bLow.intoArray(totals, 2 * LANES);
    bHigh.intoArray(totals, 3 * LANES);
    cLow.intoArray(totals, 4 * LANES);
    cHigh.intoArray(totals, 5 * LANES);
    dLow.intoArray(totals, 6 * LANES);
    dHigh.intoArray(totals, 7 * LANES);
  }

  private static boolean squares(
      float[] query, float[] tiles, int at, int stride, float limit, float[] totals) {
    FloatVector a = FloatVector.zero(SPECIES);
    FloatVector b = a;
    FloatVector c = a;
    FloatVector d = a;
    int column = at;
    for (float value : query) {
      FloatVector x = FloatVector.broadcast(SPECIES, value);
      a = addSquare(a, load(tiles, column).sub(x));
      b = addSquare(b, load(tiles, column + LANES).sub(x));
      c = addSquare(c, load(tiles, column + 2 * LANES).sub(x));
      d = addSquare(d, load(tiles, column + 3 * LANES).sub(x));
      column += stride;
    }
    a.intoArray(totals, 0);
    b.intoArray(totals, LANES);
    c.intoArray(totals, 2 * LANES);
    d.intoArray(totals, 3 * LANES);
    return anyAtMost(totals, 0, limit);
  }

  private static boolean gaps(
      boolean sum, float[] query, float[] tiles, int at, int stride, float limit, float[] totals) {
    for (int lane = 0; lane < 4 * LANES; lane += LANES) {
      if (sum) {
        sum(query, tiles, at + lane, stride, totals, lane);
      } else {
        max(query, tiles, at + lane, stride, totals, lane);
      }
    }
    return anyAtMost(totals, 0, limit);
  }

  private static void sum(float[] query, float[] tiles, int at, int stride, float[] out, int to) {
    FloatVector total = FloatVector.zero(SPECIES);
    for (int axis = 0; axis < query.length; axis++) {
      total = total.add(load(tiles, at + axis * stride).sub(query[axis]).abs());
    }
    total.intoArray(out, to);
  }

  private static void max(float[] query, float[] tiles, int at, int stride, float[] out, int to) {
    FloatVector largest = FloatVector.zero(SPECIES);
    for (int axis = 0; axis < query.length; axis++) {
      largest = largest.max(load(tiles, at + axis * stride).sub(query[axis]).abs());
    }
    largest.intoArray(out, to);
  }

  private static boolean anyAtMost(float[] totals, int at, float limit) {
    // Non-negative floats order as their bits do, and an integer minimum is one instruction.
    IntVector least =
        load(totals, at)
            .reinterpretAsInts()
            .min(load(totals, at + LANES).reinterpretAsInts())
            .min(load(totals, at + 2 * LANES).reinterpretAsInts())
            .min(load(totals, at + 3 * LANES).reinterpretAsInts());
    return least.reduceLanes(VectorOperators.MIN) <= Float.floatToRawIntBits(limit);
  }

  private static FloatVector addSquare(FloatVector total, FloatVector gap) {
    return Simd.FAST_FMA ? gap.fma(gap, total) : gap.mul(gap).add(total);
  }

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
  }
}
