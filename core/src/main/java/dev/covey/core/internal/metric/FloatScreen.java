package dev.covey.core.internal.metric;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points as floats, one array per feature, for ruling out most of them before distances are
 * measured in doubles. A point's score is roughly its sum of squared differences from a query, and
 * {@link Query#limit} allows for the rounding, so neither the floats nor the vector width can
 * change an answer. Any number of threads may score at the same time.
 */
public final class FloatScreen {
  /** How many queries share each load of the points. */
  public static final int GROUP = ScreenKernel.GROUP;

  private static final ScreenKernel KERNEL =
      Simd.choose(
          MethodHandles.lookup(), "VectorScreenKernel", ScreenKernel.class, new ScreenKernel());

  /** Twice the relative rounding error of a float. */
  private static final double FLOAT_ERROR = 0x1p-23;

  private static final double FLOAT_UNDERFLOW = 1e-35;

  /** Clamping keeps scores finite, and can only lower them. */
  private static final double LARGEST_OFFSET = 1e15;

  private static final int ORIGIN_POINTS = 31;
  private static final int CACHED_VALUES = 8 * 1024;
  private static final int SHORTEST_TILE = 256;

  private final int size;

  /**
   * Floats are offsets from here, a median, so that they keep the digits in which points differ.
   */
  private final double[] origin;

  private final float[][] features;

  /** Copies one or more rows of equal length. */
  public FloatScreen(double[][] rows) {
    size = rows.length;
    origin = IntStream.range(0, rows[0].length).mapToDouble(f -> median(rows, f)).toArray();
    features = new float[origin.length][size];
    for (int point = 0; point < size; point++) {
      set(point, rows[point]);
    }
  }

  private static double median(double[][] rows, int feature) {
    double[] values = new double[ORIGIN_POINTS];
    Arrays.setAll(values, at -> rows[(int) ((long) at * rows.length / ORIGIN_POINTS)][feature]);
    Arrays.sort(values);
    return values[ORIGIN_POINTS / 2];
  }

  /** A row that is ready to be scored. */
  public static final class Query {
    private final float[] offsets;
    private final double slack;

    private Query(float[] offsets, double length) {
      this.offsets = offsets;
      this.slack = 2 * FLOAT_ERROR * length;
    }

    /** A lower bound on the distance behind the root of a score. It holds for means of both too. */
    public double atLeast(double root) {
      return (root - Math.sqrt(FLOAT_UNDERFLOW)) * (1 - (offsets.length + 14) * FLOAT_ERROR)
          - slack;
    }

    /**
     * No point within this sum of squared differences has a higher score, even after a few more
     * operations in floats.
     */
    public float limit(double squares) {
      // The offset of such a point is no longer than the query's plus the radius.
      double radius = Math.sqrt(squares) * (1 + FLOAT_ERROR) + slack;
      double summing = 1 + (offsets.length + 12) * FLOAT_ERROR;
      return (float) (radius * radius * summing + FLOAT_UNDERFLOW);
    }
  }

  public Query query(double[] row) {
    float[] offsets = new float[origin.length];
    double squares = 0;
    for (int f = 0; f < offsets.length; f++) {
      offsets[f] = offset(row, f);
      squares += (row[f] - origin[f]) * (row[f] - origin[f]);
    }
    return new Query(offsets, Math.sqrt(squares));
  }

  /** Overwrites a point. */
  public void set(int point, double[] row) {
    for (int f = 0; f < features.length; f++) {
      features[f][point] = offset(row, f);
    }
  }

  private float offset(double[] row, int f) {
    return (float) Math.max(-LARGEST_OFFSET, Math.min(LARGEST_OFFSET, row[f] - origin[f]));
  }

  /** Room for the scores of so many queries. */
  public float[][] newScores(int queries) {
    return new float[queries][size];
  }

  /** Sets {@code scores[j]} for the points j in [from, to). */
  public void score(Query query, int from, int to, float[] scores) {
    KERNEL.squares(features, query.offsets, from, to, scores);
  }

  /** Scores several queries. A short last group also overwrites the rest of its scores. */
  public void score(List<Query> queries, int from, int to, float[][] scores) {
    float[][] offsets = new float[(queries.size() + GROUP - 1) / GROUP * GROUP][];
    Arrays.setAll(offsets, at -> queries.get(Math.min(at, queries.size() - 1)).offsets);
    int tile = Math.max(1, CACHED_VALUES / SHORTEST_TILE / features.length) * SHORTEST_TILE;
    for (int start = from; start < to; start += tile) {
      for (int first = 0; first < offsets.length; first += GROUP) {
        KERNEL.groupSquares(features, offsets, first, start, Math.min(to, start + tile), scores);
      }
    }
  }

  /** The first place in [from, to) whose score is at most the limit, or {@code to}. */
  public static int nextAtMost(float[] scores, int from, int to, float limit) {
    for (int at = from; at < to; at++) {
      if (scores[at] <= limit) {
        return at;
      }
    }
    return to;
  }
}
