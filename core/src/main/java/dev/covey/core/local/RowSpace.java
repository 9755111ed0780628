package dev.covey.core.local;

import dev.covey.core.ClusterCount;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.Rounding;
import dev.covey.core.internal.methods.kmeans.UnitLength;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a caller's rows and prepares them for a metric, as the Spark jobs do.
 *
 * @param ranges for Gower's measure, the range of each feature in the training rows
 */
record RowSpace(Metric metric, int dimension, double[] ranges) {
  /** A space, and the training rows in it. */
  record Training(RowSpace space, LocalPoints points) {
    /** Refuses more clusters than rows, unless the rows stand for several each. */
    Training holding(ClusterCount k) {
      if (points.blocks().get(0).weights() == null && k.largest() > points.rows()) {
        throw new InvalidInputException(
            "k is " + k + " but there are only " + points.rows() + " rows. Lower k.");
      }
      return this;
    }
  }

  static Training fit(double[][] rows, double @Nullable [] weights, Metric metric) {
    LocalPoints checked = LocalPoints.of(rows, weights);
    if (metric == Metric.HAVERSINE && checked.dimension() != 2) {
      throw new InvalidInputException(
          "The haversine metric needs two features, latitude and longitude, not "
              + checked.dimension()
              + ".");
    }
    double[] ranges = new double[metric == Metric.GOWER ? checked.dimension() : 0];
    Arrays.setAll(ranges, feature -> range(rows, weights, feature));
    RowSpace space = new RowSpace(metric, checked.dimension(), ranges);
    return new Training(
        space, space.movesRows() ? LocalPoints.of(space.place(rows), weights) : checked);
  }

  private static double range(double[][] rows, double @Nullable [] weights, int feature) {
    DoubleSummaryStatistics values =
        IntStream.range(0, rows.length)
            .filter(row -> weights == null || weights[row] > 0)
            .mapToDouble(row -> rows[row][feature])
            .summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
  }

  /** New rows, checked and prepared as the training rows were. */
  List<Block> blocks(double[][] rows) {
    if (rows.length == 0) {
      return List.of();
    }
    LocalPoints checked = LocalPoints.of(rows);
    if (checked.dimension() != dimension) {
      throw new InvalidInputException(
          "The model was fitted on %s features, not %s. Give the same features."
              .formatted(dimension, checked.dimension()));
    }
    return (movesRows() ? LocalPoints.of(place(rows)) : checked).blocks();
  }

  private boolean movesRows() {
    return switch (metric) {
      case HAVERSINE, GOWER, COSINE, CORRELATION, PRECOMPUTED -> true;
      default -> false;
    };
  }

  private double[][] place(double[][] rows) {
    return IntStream.range(0, rows.length)
        .mapToObj(row -> place(rows[row], row))
        .toArray(double[][]::new);
  }

  private double[] place(double[] row, int number) {
    if (metric == Metric.HAVERSINE) {
      if (Math.abs(row[0]) > 90) {
        throw new InvalidInputException(
            "Row "
                + number
                + " has the latitude "
                + row[0]
                + ". Give latitude first, from -90 to 90.");
      }
      return row;
    }
    if (metric == Metric.PRECOMPUTED) {
      double[] distances = row.clone();
      Rounding.restoreZeros(distances, 0, dimension);
      return distances;
    }
    if (metric == Metric.GOWER) {
      return IntStream.range(0, dimension).mapToDouble(f -> row[f] / ranges[f]).toArray();
    }
    boolean centred = metric == Metric.CORRELATION;
    // Taking the first value away makes a constant row exactly zero, which its mean might not.
    // The sum is a plain one, to round as the Spark jobs do.
    double first = centred ? row[0] : 0;
    double mean =
        centred ? Arrays.stream(row).reduce(0, (sum, x) -> sum + (x - first)) / dimension : 0;
    double[] placed = Arrays.stream(row).map(x -> x - first - mean).toArray();
    if (!UnitLength.normalize(placed)) {
      throw new InvalidInputException(
          "Row %s is %s, so it has no direction for the %s metric. Remove it."
              .formatted(number, centred ? "constant" : "all zeros", metric));
    }
    return placed;
  }
}
