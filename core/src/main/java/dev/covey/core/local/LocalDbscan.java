package dev.covey.core.local;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.dbscan.DbscanFindings;
import dev.covey.core.internal.methods.dbscan.DbscanMethod;
import dev.covey.core.internal.methods.dbscan.Roles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
  private final LocalFit fit;

  private LocalDbscan(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalDbscan fit(double[][] rows, DbscanOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalDbscan fit(
      double[][] rows, double @Nullable [] weights, DbscanOptions options) {
    return new LocalDbscan(LocalFit.of(DbscanMethod.INSTANCE, rows, weights, options));
  }

  /** For each row, the cluster of the nearest core point within eps, or -1 for noise. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** The role of each row. A new row is core only if it equals a core row of the fit. */
  public List<DbscanRole> roles(double[][] rows) {
    return fit.column(rows, Roles.COLUMN, LabelColumn.Texts.class)
        .flatMap(column -> Arrays.stream(column.values()))
        .map(role -> DbscanRole.valueOf(role.toUpperCase(Locale.ROOT)))
        .toList();
  }

  /** The number of clusters, not counting noise. */
  public int k() {
    return fit.model().k();
  }

  /** The rows of each cluster. Clusters are numbered heaviest first. */
  public long[] sizes() {
    return found().sizes().clone();
  }

  /** The number of rows in no cluster. */
  public long noise() {
    return found().chosen().noise();
  }

  /** The value of eps that the clusters belong to. */
  public double eps() {
    return found().chosen().eps();
  }

  /** The least number of points that was given, or chosen from the number of features. */
  public int minPoints() {
    return found().minPoints();
  }

  /** The result at each value of eps that was tried, ascending. */
  public List<DbscanTrial> trials() {
    return found().trials();
  }

  /** For up to 1,000 rows, the least eps at which each would be core, ascending. */
  public double[] kDistances() {
    return found().kDistances().clone();
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private DbscanFindings found() {
    return fit.figures().get(DbscanMethod.FOUND);
  }
}
