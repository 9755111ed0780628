package dev.covey.core.local;

import dev.covey.core.SomOptions;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.som.FittedSom;
import dev.covey.core.internal.methods.som.SomMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch self-organising map (Kohonen 2013) on rows in memory. It gives the same map as the Spark
 * job on the same rows. An iteration takes rows x units x features operations. For a few groups,
 * prefer {@link LocalKMeans}.
 */
public final class LocalSom {
  private final LocalFit fit;

  private LocalSom(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalSom fit(double[][] rows, SomOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalSom fit(double[][] rows, double @Nullable [] weights, SomOptions options) {
    return new LocalSom(LocalFit.of(SomMethod.INSTANCE, rows, weights, options));
  }

  /** The cluster of each row's nearest unit. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** The number of units. */
  public int k() {
    return fit.model().k();
  }

  /** The units' vectors by cluster, largest cluster first. */
  public double[][] centers() {
    return fit.centers();
  }

  /** The cluster of each unit, by row and column. */
  public int[][] grid() {
    return model().labeler().grid();
  }

  /** The mean distance from each unit to those around it, by row and column. */
  public double[][] uMatrix() {
    return model().labeler().uMatrix();
  }

  /** The mean distance from a training row to its unit. */
  public double quantizationError() {
    return model().quantizationError();
  }

  /** The share of training rows whose two nearest units do not touch on the grid. */
  public double topographicError() {
    return model().topographicError();
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private FittedSom model() {
    return (FittedSom) fit.model();
  }
}
