package dev.covey.core.local;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.methods.dbscan.CoreLabeler;
import dev.covey.core.internal.methods.dbscan.DbscanFit;
import dev.covey.core.internal.methods.dbscan.DbscanFitter;
import dev.covey.core.internal.shard.LocalShards;
import java.util.List;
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
  private final RowSpace space;

  private LocalDbscan(DbscanFit fit, RowSpace space) {
    this.fit = fit;
    this.labeler = fit.labeler();
    this.space = space;
  }

  public static LocalDbscan fit(double[][] rows, DbscanOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalDbscan fit(
      double[][] rows, double @Nullable [] weights, DbscanOptions options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, options.metric());
    LocalPoints points = training.points();
    DbscanFit fit =
        DbscanFitter.fit(
            points,
            LocalShards.of(points.blocks()),
            options,
            DbscanFitter.regionsFor(points.rows(), points.dimension(), Parallel.count()),
            unused -> {});
    return new LocalDbscan(fit, training.space());
  }

  /** For each row, the cluster of the nearest core point within eps, or -1 for noise. */
  public int[] predict(double[][] rows) {
    return new LocalRows(labeler, space).clusters(rows);
  }

  /** The role of each row. A new row is core only if it equals a core row of the fit. */
  public List<DbscanRole> roles(double[][] rows) {
    return space.blocks(rows).parallelStream().flatMap(labeler::roles).toList();
  }

  /** The number of clusters, not counting noise. */
  public int k() {
    return fit.found().sizes().length;
  }

  /** The rows of each cluster. Clusters are numbered heaviest first. */
  public long[] sizes() {
    return fit.found().sizes().clone();
  }

  /** The number of rows in no cluster. */
  public long noise() {
    return fit.found().chosen().noise();
  }

  /** The value of eps that the clusters belong to. */
  public double eps() {
    return fit.found().chosen().eps();
  }

  /** The least number of points that was given, or chosen from the number of features. */
  public int minPoints() {
    return fit.found().minPoints();
  }

  /** The result at each value of eps that was tried, ascending. */
  public List<DbscanTrial> trials() {
    return fit.found().trials();
  }

  /** For up to 1,000 rows, the least eps at which each would be core, ascending. */
  public double[] kDistances() {
    return fit.found().kDistances().clone();
  }
}
