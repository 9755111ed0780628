package dev.covey.core.local;

import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.gmm.GmmFit;
import dev.covey.core.internal.methods.gmm.GmmFitter;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
  private final GmmFit fit;
  private final List<String> warnings;
  private final LocalRows labeler;

  private LocalGaussianMixture(GmmFitter.Result result, RowSpace space) {
    fit = result.fit();
    warnings =
        Stream.concat(result.sweep().warnings().stream(), result.warnings().stream()).toList();
    labeler = new LocalRows(fit.mixture().labeler(), space);
  }

  public static LocalGaussianMixture fit(double[][] rows, GmmOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalGaussianMixture fit(
      double[][] rows, double @Nullable [] weights, GmmOptions options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, Metric.EUCLIDEAN).holding(options.k());
    GmmFitter fitter = new GmmFitter(training.points(), options);
    return new LocalGaussianMixture(
        fitter.fit(fitter.starts(UnaryOperator.identity()), Loop.PLAIN), training.space());
  }

  /** Starts from an earlier mixture, whose components keep their numbers. */
  public static LocalGaussianMixture fit(
      double[][] rows,
      double @Nullable [] weights,
      GmmOptions options,
      LocalGaussianMixture earlier) {
    RowSpace.Training training = RowSpace.fit(rows, weights, Metric.EUCLIDEAN).holding(options.k());
    GmmFitter fitter = new GmmFitter(training.points(), options);
    return new LocalGaussianMixture(
        fitter.fitFrom(earlier.fit.mixture(), Loop.PLAIN), training.space());
  }

  /** The most probable component of each row. */
  public int[] predict(double[][] rows) {
    return labeler.clusters(rows);
  }

  /** The probability of each component, for each row. */
  public double[][] memberships(double[][] rows) {
    return labeler.memberships(rows);
  }

  /** The logarithm of the mixture's density at each row. Outliers have the lowest. */
  public double[] logDensities(double[][] rows) {
    return labeler.logDensities(rows);
  }

  /** The number of components: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.mixture().k();
  }

  /** The shape that was asked for, or the one that {@link Covariance#AUTO} chose. */
  public Covariance covariance() {
    return fit.mixture().shape();
  }

  /** Each component's share of the mixture. */
  public double[] weights() {
    return fit.mixture().weights().clone();
  }

  /** The means: largest cluster first, or in the order of the start. */
  public double[][] centers() {
    return Arrays.stream(fit.mixture().means()).map(double[]::clone).toArray(double[][]::new);
  }

  /** A component's whole covariance matrix, whatever the shape. */
  public double[][] covarianceMatrix(int component) {
    return fit.mixture().covariance(component);
  }

  /** The total over the training rows. */
  public double logLikelihood() {
    return fit.logLikelihood();
  }

  /** The Bayesian information criterion; lower is better. */
  public double bic() {
    return fit.bic();
  }

  /** Akaike's information criterion; lower is better. */
  public double aic() {
    return fit.aic();
  }

  /** The log-likelihood after each iteration. */
  public double[] history() {
    return fit.history().clone();
  }

  public int iterations() {
    return fit.history().length;
  }

  public boolean converged() {
    return fit.converged();
  }

  /** Such as that a component collapsed and was repaired. */
  public List<String> warnings() {
    return warnings;
  }
}
