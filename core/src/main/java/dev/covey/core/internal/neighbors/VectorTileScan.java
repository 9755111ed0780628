package dev.covey.core.internal.neighbors;

import dev.covey.core.internal.math.Simd;
import jdk.incubator.vector.FloatVector;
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
        mask |= TileScan.atMost(scratch, Math.min(4 * LANES, count - first), limit) << first;
      }
    }
    return mask;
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
    return anyAtMost(totals, limit);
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
    return anyAtMost(totals, limit);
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

  private static boolean anyAtMost(float[] totals, float limit) {
    FloatVector above = FloatVector.broadcast(SPECIES, Math.nextUp(limit));
    return load(totals, 0).lt(above).anyTrue()
        || load(totals, LANES).lt(above).anyTrue()
        || load(totals, 2 * LANES).lt(above).anyTrue()
        || load(totals, 3 * LANES).lt(above).anyTrue();
  }

  private static FloatVector addSquare(FloatVector total, FloatVector gap) {
    return Simd.FAST_FMA ? gap.fma(gap, total) : gap.mul(gap).add(total);
  }

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
  }
}
