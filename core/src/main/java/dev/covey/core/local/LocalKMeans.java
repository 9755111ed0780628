package dev.covey.core.local;

import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.kmeans.KMeansMethod;
import dev.covey.core.internal.methods.kmeans.RankingLabeler;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * k-means on rows in memory. It gives the same model as the Spark job on the same rows.
 *
 * <p>Lloyd's (1982) iteration, at up to n k d operations a step. It finds round clusters of similar
 * spread: prefer a mixture for elongated ones, and DBSCAN for other shapes or many outliers.
 */
public final class LocalKMeans {
  private final LocalFit fit;

  private LocalKMeans(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalKMeans fit(double[][] rows, KMeansOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalKMeans fit(
      double[][] rows, double @Nullable [] weights, KMeansOptions options) {
    return new LocalKMeans(LocalFit.of(KMeansMethod.INSTANCE, rows, weights, options));
  }

  /** The cluster of each row. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /**
   * Each row's nearest clusters, nearest first.
   *
   * @param count from 1 to 1,024. A model with fewer clusters lists all that it has.
   */
  public int[][] nearest(double[][] rows, int count) {
    return ranking(count)
        .column(rows, RankingLabeler.CLUSTERS, LabelColumn.IntegerLists.class)
        .flatMap(
            lists ->
                IntStream.range(0, lists.values().length / lists.width())
                    .mapToObj(
                        row ->
                            Arrays.copyOfRange(
                                lists.values(), row * lists.width(), (row + 1) * lists.width())))
        .toArray(int[][]::new);
  }

  /** The distances to the clusters that {@link #nearest} lists. */
  public double[][] nearestDistances(double[][] rows, int count) {
    return ranking(count).vectors(rows, RankingLabeler.DISTANCES);
  }

  private LocalFit ranking(int count) {
    return fit.with(KMeansMethod.INSTANCE.ranking(count).orElseThrow().apply(fit.model()));
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.model().k();
  }

  /** Largest cluster first, or in the order of the starting centres. */
  public double[][] centers() {
    return fit.centers();
  }

  /** The number of training rows in each cluster. */
  public long[] sizes() {
    return fit.figures().get(KMeansMethod.SIZES).clone();
  }

  /** The weighted sum of squared distances, or for cosine of one minus the cosine. */
  public double objective() {
    return fit.figures().get(Figure.OBJECTIVE);
  }

  /** The objective after each iteration. */
  public double[] history() {
    return fit.figures().get(Figure.HISTORY).clone();
  }

  public int iterations() {
    return fit.figures().get(Figure.ITERATIONS);
  }

  public boolean converged() {
    return fit.figures().get(Figure.CONVERGED);
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }
}
