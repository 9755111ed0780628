package dev.covey.core.internal.index;

import java.util.Arrays;

/** The scan for a JVM without the Vector API. */
final class ScalarTileScan implements TileScan {
  @Override
  public long scan(
      Norm norm, float[] query, float[] tiles, int at, int count, float limit, float[] scratch) {
    Arrays.fill(scratch, 0, count, 0);
    for (int axis = 0; axis < query.length; axis++) {
      float x = query[axis];
      int column = at + axis * count;
      for (int point = 0; point < count; point++) {
        float gap = Math.abs(tiles[column + point] - x);
        if (norm == Norm.MAX) {
          scratch[point] = Math.max(scratch[point], gap);
        } else {
          scratch[point] += norm == Norm.SUM ? gap : gap * gap;
        }
      }
    }
    return TileScan.atMost(scratch, 0, count, limit);
  }
}
