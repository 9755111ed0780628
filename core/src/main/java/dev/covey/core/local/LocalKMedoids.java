package dev.covey.core.local;

import dev.covey.core.KMedoidsOptions;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.kmedoids.KMedoidsMethod;
import dev.covey.core.internal.methods.sampled.Sampling;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * k-medoids on rows in memory, on all the cores. It gives the same model as the Spark job on the
 * same rows.
 *
 * <p>FasterPAM (Schubert and Rousseeuw 2021), in 8 n^2 bytes and a few times n^2 operations. Its
 * centres are real rows, it takes any dissimilarity, and outliers move it little. For plain
 * Euclidean data k-means is far cheaper.
 */
public final class LocalKMedoids {
  private final LocalFit fit;
  private final int[] medoids;
  private final double[][] centers;

  private LocalKMedoids(double[][] rows, LocalFit fit) {
    this.fit = fit;
    List<List<Integer>> copies = fit.figures().get(Sampling.DRAWN).copies();
    medoids =
        Arrays.stream(fit.figures().get(KMedoidsMethod.SAMPLE_ROWS))
            .map(row -> copies.get(row).get(0))
            .toArray();
    centers = Arrays.stream(medoids).mapToObj(row -> rows[row].clone()).toArray(double[][]::new);
  }

  public static LocalKMedoids fit(double[][] rows, KMedoidsOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalKMedoids fit(
      double[][] rows, double @Nullable [] weights, KMedoidsOptions options) {
    return new LocalKMedoids(rows, LocalFit.of(KMedoidsMethod.INSTANCE, rows, weights, options));
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.model().k();
  }

  /** The training row that is each cluster's medoid, largest cluster first. */
  public int[] medoids() {
    return medoids.clone();
  }

  /** The medoids as they were given, by cluster. */
  public double[][] centers() {
    return Arrays.stream(centers).map(double[]::clone).toArray(double[][]::new);
  }

  /** The weighted sum of the distances from the rows to their medoids. */
  public double objective() {
    return fit.figures().get(Figure.OBJECTIVE);
  }

  /** The cluster of each row. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }
}
