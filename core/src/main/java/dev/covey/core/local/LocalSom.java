package dev.covey.core.local;

import dev.covey.core.Metric;
import dev.covey.core.SomOptions;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.som.SomFitter;
import dev.covey.core.internal.methods.som.SomSolution;
import org.jspecify.annotations.Nullable;

/**
 * A batch self-organising map (Kohonen 2013) on rows in memory. It gives the same map as the Spark
 * job on the same rows. An iteration takes rows x units x features operations. For a few groups,
 * prefer {@link LocalKMeans}.
 */
public final class LocalSom {
  private final SomSolution solution;
  private final LocalRows labeler;

  private LocalSom(SomSolution solution, RowSpace space) {
    this.solution = solution;
    labeler = new LocalRows(solution.map(), space);
  }

  public static LocalSom fit(double[][] rows, SomOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalSom fit(double[][] rows, double @Nullable [] weights, SomOptions options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, Metric.EUCLIDEAN);
    SomFitter fitter = new SomFitter(training.points(), options);
    return new LocalSom(fitter.fit(fitter.start(), Loop.PLAIN), training.space());
  }

  /** The cluster of each row's nearest unit. */
  public int[] predict(double[][] rows) {
    return labeler.clusters(rows);
  }

  /** The number of units. */
  public int k() {
    return solution.map().lattice().units();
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
