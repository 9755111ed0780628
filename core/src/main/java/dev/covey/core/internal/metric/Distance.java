package dev.covey.core.internal.metric;

import dev.covey.core.Dissimilarity;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.block.TextColumn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A metric with all that it must know of the columns.
 *
 * <p>It expects prepared rows: of unit length for cosine, centred as well for correlation, and for
 * Gower with numbers divided by their range and categories as whole codes.
 */
public final class Distance implements Serializable {
  private final Metric metric;
  private final boolean[] categorical;
  private final double[] weights;
  private final String[] columns;
  private final @Nullable Dissimilarity custom;

  private Distance(
      Metric metric,
      boolean[] categorical,
      double[] weights,
      String[] columns,
      @Nullable Dissimilarity custom) {
    this.metric = metric;
    this.categorical = categorical;
    this.weights = weights;
    this.columns = columns;
    this.custom = custom;
  }

  /** For Gower, every column is a number of weight 1; a precomputed table has no names. */
  public static Distance of(Metric metric) {
    return new Distance(metric, new boolean[0], new double[0], new String[0], null);
  }

  /** The weighted mean over columns of a difference between 0 and 1 (Gower 1971). */
  public static Distance gower(boolean[] categorical, double[] weights) {
    return new Distance(Metric.GOWER, categorical, weights, new String[0], null);
  }

  /** A table with these column names, which are matched with the ids of its rows. */
  public static Distance precomputed(List<String> columns) {
    return new Distance(
        Metric.PRECOMPUTED, new boolean[0], new double[0], columns.toArray(String[]::new), null);
  }

  /** A caller's own measure. */
  public static Distance custom(Dissimilarity custom) {
    return new Distance(Metric.EUCLIDEAN, new boolean[0], new double[0], new String[0], custom);
  }

  /** Whether this is the given built-in metric. */
  public boolean is(Metric other) {
    return custom == null && metric == other;
  }

  /** Whether a caller's own code measures, at a cost and by rules that are unknown. */
  public boolean isCustom() {
    return custom != null;
  }

  /** The names of a precomputed table's columns; empty if it has none. */
  public List<String> columns() {
    return List.of(columns);
  }

  /** Whether sparse rows can be measured as they are. */
  public boolean skipsZeros() {
    return custom == null && SparseTargets.supports(metric);
  }

  /** Whether {@link #length} obeys the triangle inequality. */
  public boolean triangular() {
    return custom == null && metric != Metric.PRECOMPUTED;
  }

  /** The distance, or its root for the metrics that are squares of a length. */
  public double length(double distance) {
    return switch (metric) {
      case SQEUCLIDEAN, COSINE, CORRELATION -> Math.sqrt(distance);
      default -> distance;
    };
  }

  /**
   * Whether the distance grows with the sum of squared differences, and depends on nothing else.
   */
  public boolean ofSquares() {
    return is(Metric.EUCLIDEAN)
        || is(Metric.SQEUCLIDEAN)
        || is(Metric.COSINE)
        || is(Metric.CORRELATION);
  }

  /** For such a metric, the sum of squared differences at a distance. */
  public double squares(double distance) {
    return switch (metric) {
      case EUCLIDEAN -> distance * distance;
      case SQEUCLIDEAN -> distance;
      default -> 2 * distance;
    };
  }

  /** For such a metric, the distance at a sum of squared differences. */
  public double fromSquares(double squares) {
    return metric == Metric.EUCLIDEAN ? Math.sqrt(squares) : squares / squares(1);
  }

  /**
   * Lays out the rows of a block. A row of a precomputed table stands for the column that its id
   * names, or else for the first one in which it has a zero.
   */
  public Targets to(Block block) {
    if (block instanceof SparseBlock sparse && skipsZeros()) {
      return new SparseTargets(metric, sparse);
    }
    return is(Metric.PRECOMPUTED)
        ? new TableTargets(ownColumns(block))
        : to(block.toDense().toRows());
  }

  /**
   * Lays out rows, which may be {@link PackedRows}. For a precomputed table, each holds just the
   * number of a column.
   */
  public DenseTargets to(double[][] rows) {
    if (custom != null) {
      return new CustomTargets(custom, rows);
    }
    if (rows.length > 0 && PackedRows.isPacked(rows[0])) {
      return new PackedTargets(metric, rows);
    }
    if (metric == Metric.PRECOMPUTED) {
      return new TableTargets(Arrays.stream(rows).mapToInt(row -> (int) row[0]).toArray());
    }
    int dimension = rows.length == 0 ? 0 : rows[0].length;
    return new ColumnTargets(
        metric, Arrays.copyOf(categorical, dimension), shares(dimension), rows);
  }

  private double[] shares(int dimension) {
    double total = Arrays.stream(weights).sum();
    double[] shares = new double[dimension];
    Arrays.setAll(shares, f -> weights.length == 0 ? 1.0 / dimension : weights[f] / total);
    return shares;
  }

  private int[] ownColumns(Block block) {
    Map<String, Integer> byName = new HashMap<>();
    for (int column = 0; column < columns.length; column++) {
      byName.put(columns[column], column);
    }
    TextColumn ids = block.ids();
    int[] own = new int[block.rows()];
    for (int row = 0; row < own.length; row++) {
      double[] values = block.row(row);
      Integer named = ids == null ? null : byName.get(ids.get(row));
      own[row] = named != null && values[named] == 0 ? named : firstZero(values);
    }
    return own;
  }

  private static int firstZero(double[] row) {
    return IntStream.range(0, row.length)
        .filter(column -> row[column] == 0)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "A row of the precomputed table has no zero, yet it must be at distance 0 from"
                        + " itself. Give dissimilarities, not similarities."));
  }
}
