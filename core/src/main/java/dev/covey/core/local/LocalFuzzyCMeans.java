package dev.covey.core.local;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.fuzzy.FuzzyFitter;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzy c-means (Bezdek 1981) on rows in memory. It gives the same model as the Spark job on the
 * same rows.
 *
 * <p>A step costs n k d operations. With many features the centres drift together unless the
 * fuzziness is near 1. Memberships are not probabilities: for those, fit a mixture.
 */
public final class LocalFuzzyCMeans {
  private final FuzzyFitter.Result result;
  private final LocalRows labeler;

  private LocalFuzzyCMeans(FuzzyFitter.Result result, RowSpace space) {
    this.result = result;
    labeler = new LocalRows(result.fit().model().labeler(), space);
  }

  public static LocalFuzzyCMeans fit(double[][] rows, FuzzyOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalFuzzyCMeans fit(
      double[][] rows, double @Nullable [] weights, FuzzyOptions options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, Metric.EUCLIDEAN).holding(options.k());
    FuzzyFitter fitter = new FuzzyFitter(training.points(), options);
    return new LocalFuzzyCMeans(
        fitter.fit(fitter.starts(UnaryOperator.identity()), Loop.PLAIN), training.space());
  }

  /** The cluster of each row's largest membership. */
  public int[] predict(double[][] rows) {
    return labeler.clusters(rows);
  }

  /** Each row's memberships, which sum to 1. */
  public double[][] memberships(double[][] rows) {
    return labeler.memberships(rows);
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return result.fit().model().centers().length;
  }

  /** Largest cluster first, or in the order of the starting centres. */
  public double[][] centers() {
    return Arrays.stream(result.fit().model().centers())
        .map(double[]::clone)
        .toArray(double[][]::new);
  }

  public double fuzziness() {
    return result.fit().model().fuzziness();
  }

  /** The weighted sum of membership to the power of the fuzziness, times squared distance. */
  public double objective() {
    return result.fit().objective();
  }

  /** The objective after each iteration. */
  public double[] history() {
    return result.fit().history().clone();
  }

  public int iterations() {
    return result.fit().history().length;
  }

  public boolean converged() {
    return result.fit().converged();
  }

  /** From 1/k, when every row is shared evenly, to 1 for crisp clusters. */
  public double partitionCoefficient() {
    return result.partitionCoefficient();
  }

  /** From 0 for crisp clusters to log k. */
  public double partitionEntropy() {
    return result.partitionEntropy();
  }

  /** Such as that centres coincide. */
  public List<String> warnings() {
    return Stream.concat(result.sweep().warnings().stream(), result.warnings().stream()).toList();
  }
}
