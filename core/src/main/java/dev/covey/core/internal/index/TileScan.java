package dev.covey.core.internal.index;

/** Measures one query against a tile: a leaf's points as floats, one axis after another. */
interface TileScan {
  /** How far past the end of a tile a scan may read. */
  int PADDING = 256;

  int GROUP = 4;

  /**
   * Returns the mask of the tile's points whose reduced distance to the query is at most the limit,
   * in float arithmetic with any order of rounding.
   *
   * @param count the number of points in the tile, 1 to 64
   * @param scratch room for {@link #PADDING} values
   */
  long scan(
      Norm norm, float[] query, float[] tiles, int at, int count, float limit, float[] scratch);

  /** Like {@link #scan} for {@link #GROUP} queries, which can share each load of the tile. */
  default void scanGroup(
      Norm norm,
      float[][] queries,
      float[] tiles,
      int at,
      int count,
      float[] limits,
      float[] scratch,
      long[] masks) {
    for (int query = 0; query < GROUP; query++) {
      masks[query] = scan(norm, queries[query], tiles, at, count, limits[query], scratch);
    }
  }

  /** The mask of the {@code count} values from an offset that are at most the limit. */
  static long atMost(float[] values, int at, int count, float limit) {
    long mask = 0;
    int limitBits = Float.floatToRawIntBits(limit);
    for (int point = 0; point < count; point++) {
      // Non-negative floats order as their bits do, and this form has no branch to mispredict.
      long beyond = (limitBits - Float.floatToRawIntBits(values[at + point])) >>> 31;
      mask |= (beyond ^ 1) << point;
    }
    return mask;
  }
}
