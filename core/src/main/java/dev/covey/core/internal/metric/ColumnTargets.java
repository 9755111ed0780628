package dev.covey.core.internal.metric;

import dev.covey.core.Metric;
import java.util.Arrays;

/** The vectorised metrics. */
final class ColumnTargets implements DenseTargets {
  private final Metric metric;
  private final boolean[] categorical;
  private final double[] shares;
  private final PointColumns columns;

  ColumnTargets(Metric metric, boolean[] categorical, double[] shares, double[][] rows) {
    this.metric = metric;
    this.categorical = categorical;
    this.shares = shares;
    this.columns =
        new PointColumns(
            metric == Metric.HAVERSINE
                ? Arrays.stream(rows).map(Globe::position).toArray(double[][]::new)
                : rows);
  }

  @Override
  public int size() {
    return columns.size();
  }

  @Override
  public int tile() {
    return columns.tile();
  }

  @Override
  public void move(int from, int to) {
    columns.move(from, to);
  }

  @Override
  public void distances(double[] row, int from, int to, double[] out) {
    switch (metric) {
      case MANHATTAN -> columns.absolutes(row, from, to, out);
      case CHEBYSHEV -> columns.largest(row, from, to, out);
      case GOWER -> columns.mixed(row, categorical, shares, from, to, out);
      case EUCLIDEAN -> columns.squares(row, true, from, to, out);
      default -> {
        columns.squares(
            metric == Metric.HAVERSINE ? Globe.position(row) : row, false, from, to, out);
        fromSquares(metric, from, to, out);
      }
    }
  }

  /** Turns sums of squared differences into distances. */
  static void fromSquares(Metric metric, int from, int to, double[] out) {
    if (metric == Metric.EUCLIDEAN) {
      roots(from, to, out);
    } else if (metric == Metric.HAVERSINE) {
      for (int j = from; j < to; j++) {
        out[j] = Globe.metres(out[j]);
      }
    } else if (metric != Metric.SQEUCLIDEAN) {
      // Between unit vectors this is 1 - cosine, without the cancellation near zero.
      for (int j = from; j < to; j++) {
        out[j] *= 0.5;
      }
    }
  }

  private static void roots(int from, int to, double[] out) {
    for (int j = from; j < to; j++) {
      out[j] = Math.sqrt(out[j]);
    }
  }
}
