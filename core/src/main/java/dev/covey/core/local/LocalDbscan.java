package dev.covey.core.local;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.DbscanTrial;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.dbscan.CoreLabeler;
import dev.covey.core.internal.dbscan.DbscanFit;
import dev.covey.core.internal.dbscan.DbscanFitter;
import dev.covey.core.internal.kmeans.UnitLength;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.shard.LocalShards;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Exact DBSCAN (Ester, Kriegel, Sander and Xu 1996) on rows in memory. It gives the same labels as
 * the Spark job on the same rows.
 *
 * <p>It finds clusters of any shape and leaves outliers out. Memory is linear; time is close to
 * linear in few dimensions and approaches quadratic in many. One eps serves all clusters, so prefer
 * another method where their densities differ widely.
 */
public final class LocalDbscan {
  private final DbscanFit fit;
  private final CoreLabeler labeler;
  private final Metric metric;
  private final int features;

  private LocalDbscan(DbscanFit fit, Metric metric, int features) {
    this.fit = fit;
    this.labeler = fit.labeler();
    this.metric = metric;
    this.features = features;
  }

  public static LocalDbscan fit(double[][] rows, DbscanOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalDbscan fit(
      double[][] rows, double @Nullable [] weights, DbscanOptions options) {
    LocalPoints points = pack(rows, weights, options.metric());
    DbscanFit fit =
        DbscanFitter.fit(
            points, new LocalShards<>(List.of(points.blocks())), options, 1, unused -> {});
    return new LocalDbscan(fit, options.metric(), points.dimension());
  }

  /** For each row, the cluster of the nearest core point within eps, or -1 for noise. */
  public int[] predict(double[][] rows) {
    return blocks(rows).flatMapToInt(block -> Arrays.stream(labeler.clusters(block))).toArray();
  }

  /** The role of each row. A new row is core only if it equals a core row of the fit. */
  public List<DbscanRole> roles(double[][] rows) {
    return blocks(rows).flatMap(labeler::roles).toList();
  }

  public int k() {
    return fit.sizes().length;
  }

  /** The rows of each cluster. Clusters are numbered heaviest first. */
  public long[] sizes() {
    return fit.sizes().clone();
  }

  /** The number of rows in no cluster. */
  public long noise() {
    return fit.chosen().noise();
  }

  /** The value of eps that the clusters belong to. */
  public double eps() {
    return fit.chosen().eps();
  }

  public int minPoints() {
    return fit.minPoints();
  }

  /** The result at each value of eps that was tried, ascending. */
  public List<DbscanTrial> trials() {
    return fit.trials();
  }

  /** For up to 1,000 rows, the least eps at which each would be core, ascending. */
  public double[] kDistances() {
    return fit.kDistances().clone();
  }

  private Stream<Block> blocks(double[][] rows) {
    if (rows.length > 0 && rows[0].length != features) {
      throw new InvalidInputException(
          "The model was fitted on "
              + features
              + " features, not "
              + rows[0].length
              + ": give those.");
    }
    return rows.length == 0 ? Stream.empty() : pack(rows, null, metric).blocks().stream();
  }

  private static LocalPoints pack(double[][] rows, double @Nullable [] weights, Metric metric) {
    LocalPoints checked = LocalPoints.of(rows, weights);
    if (metric == Metric.HAVERSINE && checked.dimension() == 2) {
      for (int row = 0; row < rows.length; row++) {
        if (Math.abs(rows[row][0]) > 90) {
          throw new InvalidInputException(
              "Row "
                  + row
                  + " has the latitude "
                  + rows[row][0]
                  + ": give latitude, from -90 to 90, then longitude.");
        }
      }
    }
    if (metric != Metric.COSINE && metric != Metric.CORRELATION) {
      return checked;
    }
    double[][] directions = new double[rows.length][];
    Arrays.setAll(directions, row -> direction(rows[row], row, metric));
    return LocalPoints.of(directions, weights);
  }

  private static double[] direction(double[] values, int row, Metric metric) {
    boolean centred = metric == Metric.CORRELATION;
    double mean = centred ? Arrays.stream(values).sum() / values.length : 0;
    double[] direction = Arrays.stream(values).map(value -> value - mean).toArray();
    boolean constant = centred && Arrays.stream(values).allMatch(value -> value == values[0]);
    if (constant || !UnitLength.normalize(direction)) {
      throw new InvalidInputException(
          "Row "
              + row
              + (centred ? " is constant" : " is all zeros")
              + ", so it has no "
              + metric
              + " with any other. Remove it.");
    }
    return direction;
  }
}
