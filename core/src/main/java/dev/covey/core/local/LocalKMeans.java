package dev.covey.core.local;

import dev.covey.core.Criterion;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.kmeans.GivenCenters;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.internal.methods.kmeans.KMeansSolution;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * k-means on rows in memory. It gives the same model as the Spark job on the same rows.
 *
 * <p>Lloyd's (1982) iteration, at up to n k d operations a step. It finds round clusters of similar
 * spread: prefer a mixture for elongated ones, and DBSCAN for other shapes or many outliers.
 */
public final class LocalKMeans {
  private final KMeansSolution solution;
  private final LocalRows labeler;

  private LocalKMeans(KMeansSolution solution, RowSpace space) {
    this.solution = solution;
    labeler = new LocalRows(solution.labeler(), space);
  }

  public static LocalKMeans fit(double[][] rows, KMeansOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalKMeans fit(
      double[][] rows, double @Nullable [] weights, KMeansOptions options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, options.metric()).holding(options.k());
    return new LocalKMeans(solve(training.points(), options), training.space());
  }

  private static KMeansSolution solve(Points points, KMeansOptions options) {
    if (options.start().length > 0) {
      Block start =
          GivenCenters.of(options.start(), options.metric(), points.dimension(), center -> center);
      return new KMeansFitter(points, options, Loop.PLAIN).fitFrom(start);
    }
    return Selection.choose(
            points,
            Distance.of(options.metric()),
            options.k(),
            Criterion.SILHOUETTE,
            options.seed(),
            Loop.PLAIN,
            (data, ks, loop) ->
                seeded(new KMeansFitter(data, options, loop), ks).stream()
                    .map(KMeansSolution::asCandidate)
                    .toList())
        .chosen()
        .model();
  }

  /** The cluster of each row. */
  public int[] predict(double[][] rows) {
    return labeler.clusters(rows);
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return solution.k();
  }

  /** Largest cluster first, or in the order of the starting centres. */
  public double[][] centers() {
    return solution.centers().toDense().toRows();
  }

  /** The number of training rows in each cluster. */
  public long[] sizes() {
    return solution.sizes().clone();
  }

  /** The weighted sum of squared distances, or for cosine of one minus the cosine. */
  public double objective() {
    return solution.objective();
  }

  /** The objective after each iteration. */
  public double[] history() {
    return solution.history().clone();
  }

  public int iterations() {
    return solution.iterations();
  }

  public boolean converged() {
    return solution.converged();
  }

  private static List<KMeansSolution> seeded(KMeansFitter fitter, int[] ks) {
    return fitter.fit(fitter.seed(ks));
  }
}
