package dev.covey.core.local;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.fuzzy.FittedFuzzy;
import dev.covey.core.internal.methods.fuzzy.FuzzyMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzy c-means (Bezdek 1981) on rows in memory. It gives the same model as the Spark job on the
 * same rows.
 *
 * <p>A step costs n k d operations. With many features the centres drift together unless the
 * fuzziness is near 1. Memberships are not probabilities: for those, fit a mixture.
 */
public final class LocalFuzzyCMeans {
  private final LocalFit fit;

  private LocalFuzzyCMeans(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalFuzzyCMeans fit(double[][] rows, FuzzyOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalFuzzyCMeans fit(
      double[][] rows, double @Nullable [] weights, FuzzyOptions options) {
    return new LocalFuzzyCMeans(LocalFit.of(FuzzyMethod.INSTANCE, rows, weights, options));
  }

  /** The cluster of each row's largest membership. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** Each row's memberships, which sum to 1. */
  public double[][] memberships(double[][] rows) {
    return fit.vectors(rows, LabelColumn.MEMBERSHIP);
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.model().k();
  }

  /** Largest cluster first, or in the order of the starting centres. */
  public double[][] centers() {
    return fit.centers();
  }

  public double fuzziness() {
    return ((FittedFuzzy) fit.model()).fuzziness();
  }

  /** The weighted sum of membership to the power of the fuzziness, times squared distance. */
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

  /** From 1/k, when every row is shared evenly, to 1 for crisp clusters. */
  public double partitionCoefficient() {
    return fit.figures().get(FuzzyMethod.COEFFICIENT);
  }

  /** From 0 for crisp clusters to log k. */
  public double partitionEntropy() {
    return fit.figures().get(FuzzyMethod.ENTROPY);
  }

  /** Such as that centres coincide. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }
}
