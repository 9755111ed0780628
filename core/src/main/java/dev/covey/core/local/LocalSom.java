package dev.covey.core.local;

import dev.covey.core.SomOptions;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.som.SomFitter;
import dev.covey.core.internal.som.SomSolution;
import org.jspecify.annotations.Nullable;

/**
 * A batch self-organising map (Kohonen 2013) on rows in memory. It gives the same map as the Spark
 * job on the same rows. An iteration takes rows x units x features operations. For a few groups,
 * prefer {@link LocalKMeans}.
 */
public final class LocalSom {
  private final SomSolution solution;

  private LocalSom(SomSolution solution) {
    this.solution = solution;
  }

  public static LocalSom fit(double[][] rows, SomOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalSom fit(double[][] rows, double @Nullable [] weights, SomOptions options) {
    SomFitter fitter = new SomFitter(LocalPoints.of(rows, weights), options);
    return new LocalSom(fitter.fit(fitter.start(), Loop.PLAIN));
  }

  /** The cluster of each row's nearest unit. */
  public int[] predict(double[][] rows) {
    return new LocalRows(solution.map(), solution.map().centers().dimension()).clusters(rows);
  }

  /** The units' vectors by cluster, largest cluster first. */
  public double[][] centers() {
    return solution.map().centers().toDense().toRows();
  }

  /** The cluster of each unit, by row and column. */
  public int[][] grid() {
    return solution.map().grid();
  }

  /** The mean distance from each unit to those around it, by row and column. */
  public double[][] uMatrix() {
    return solution.map().uMatrix();
  }

  /** The mean distance from a training row to its unit. */
  public double quantizationError() {
    return solution.quantizationError();
  }

  /** The share of training rows whose two nearest units do not touch on the grid. */
  public double topographicError() {
    return solution.topographicError();
  }
}
