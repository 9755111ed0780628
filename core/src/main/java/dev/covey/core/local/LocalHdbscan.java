package dev.covey.core.local;

import dev.covey.core.HdbscanOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.hdbscan.FittedHdbscan;
import dev.covey.core.internal.methods.hdbscan.HdbscanMethod;
import dev.covey.core.internal.methods.hdbscan.Strengths;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exact HDBSCAN (Campello, Moulavi and Sander 2013) on rows in memory. It gives the same labels as
 * the Spark job on the same rows.
 *
 * <p>It finds clusters of any shape and density, and needs neither k nor eps. Time is close to
 * linear in few dimensions and approaches quadratic in many.
 */
public final class LocalHdbscan {
  private final LocalFit fit;

  private LocalHdbscan(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalHdbscan fit(double[][] rows, HdbscanOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalHdbscan fit(
      double[][] rows, double @Nullable [] weights, HdbscanOptions options) {
    return new LocalHdbscan(LocalFit.of(HdbscanMethod.INSTANCE, rows, weights, options));
  }

  /**
   * For each row, the cluster of the nearest training row if it is near enough, or -1 for noise.
   */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** How firmly each row is in its cluster, from 0 for noise to 1. */
  public double[] strengths(double[][] rows) {
    return numbers(rows, Strengths.STRENGTH);
  }

  /** The GLOSH outlier score of each row, from 0 to 1. */
  public double[] outlierScores(double[][] rows) {
    return numbers(rows, Strengths.OUTLIER);
  }

  /** The number of clusters, not counting noise. */
  public int k() {
    return model().k();
  }

  /** The least cluster size that was given or chosen. */
  public double minClusterSize() {
    return model().minClusterSize();
  }

  public int minPoints() {
    return model().minPoints();
  }

  /** The summed length of the minimum spanning tree under mutual reachability. */
  public double treeWeight() {
    return model().treeWeight();
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private double[] numbers(double[][] rows, String name) {
    return fit.column(rows, name, LabelColumn.Numbers.class)
        .flatMapToDouble(column -> Arrays.stream(column.values()))
        .toArray();
  }

  private FittedHdbscan model() {
    return (FittedHdbscan) fit.model();
  }
}
