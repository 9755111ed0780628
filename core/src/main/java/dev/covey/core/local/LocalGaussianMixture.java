package dev.covey.core.local;

import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.EarlierModel;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.gmm.FittedMixture;
import dev.covey.core.internal.methods.gmm.GmmMethod;
import dev.covey.core.internal.methods.soft.SoftLabeler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian mixture on rows in memory, fitted by EM (Dempster, Laird and Rubin 1977). It gives the
 * same model as the Spark job on the same rows.
 *
 * <p>A step costs n k d^2 operations with full or tied covariances and n k d with the others. Full
 * covariances need many more rows than features in each cluster. For clusters that are not
 * ellipsoids, prefer DBSCAN or spectral clustering.
 */
public final class LocalGaussianMixture {
  private final LocalFit fit;

  private LocalGaussianMixture(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalGaussianMixture fit(double[][] rows, GmmOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalGaussianMixture fit(
      double[][] rows, double @Nullable [] weights, GmmOptions options) {
    return new LocalGaussianMixture(LocalFit.of(GmmMethod.INSTANCE, rows, weights, options));
  }

  /** Starts from an earlier mixture, whose components keep their numbers. */
  public static LocalGaussianMixture fit(
      double[][] rows,
      double @Nullable [] weights,
      GmmOptions options,
      LocalGaussianMixture earlier) {
    EarlierModel start = new EarlierModel(earlier.fit.model(), earlier.fit.space(), Map.of());
    return new LocalGaussianMixture(
        LocalFit.of(GmmMethod.INSTANCE, rows, weights, options, Optional.of(start)));
  }

  /** The most probable component of each row. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** The probability of each component, for each row. */
  public double[][] memberships(double[][] rows) {
    return fit.vectors(rows, LabelColumn.MEMBERSHIP);
  }

  /** The logarithm of the mixture's density at each row. Outliers have the lowest. */
  public double[] logDensities(double[][] rows) {
    return fit.column(rows, SoftLabeler.LOG_DENSITY, LabelColumn.Numbers.class)
        .flatMapToDouble(column -> Arrays.stream(column.values()))
        .toArray();
  }

  /** The number of components: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.model().k();
  }

  /** The shape that was asked for, or the one that {@link Covariance#AUTO} chose. */
  public Covariance covariance() {
    return model().mixture().shape();
  }

  /** Each component's share of the mixture. */
  public double[] weights() {
    return model().mixture().weights().clone();
  }

  /** The means: largest cluster first, or in the order of the start. */
  public double[][] centers() {
    return fit.centers();
  }

  /** A component's whole covariance matrix, whatever the shape. */
  public double[][] covarianceMatrix(int component) {
    return model().covarianceInInputUnits(component, fit.space());
  }

  /** The total over the training rows. */
  public double logLikelihood() {
    return model().logLikelihood();
  }

  /** The Bayesian information criterion; lower is better. */
  public double bic() {
    return model().bic();
  }

  /** Akaike's information criterion; lower is better. */
  public double aic() {
    return model().aic();
  }

  /** The log-likelihood after each iteration. */
  public double[] history() {
    return fit.figures().get(Figure.HISTORY).clone();
  }

  public int iterations() {
    return fit.figures().get(Figure.ITERATIONS);
  }

  public boolean converged() {
    return fit.figures().get(Figure.CONVERGED);
  }

  /** Such as that a component collapsed and was repaired. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private FittedMixture model() {
    return (FittedMixture) fit.model();
  }
}
