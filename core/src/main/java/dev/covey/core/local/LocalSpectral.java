package dev.covey.core.local;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.spectral.FittedSpectral;
import dev.covey.core.internal.methods.spectral.SpectralMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Spectral clustering of rows in memory, on all the cores. It gives the same model as the Spark job
 * on the same rows.
 *
 * <p>Ng, Jordan and Weiss (2002), in at most 4 n^2 bytes. It follows rings, spirals and other
 * connected shapes. One width must suit all the clusters, and for round ones k-means is far
 * cheaper.
 */
public final class LocalSpectral {
  private final LocalFit fit;

  private LocalSpectral(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalSpectral fit(double[][] rows, SpectralOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalSpectral fit(
      double[][] rows, double @Nullable [] weights, SpectralOptions options) {
    return new LocalSpectral(LocalFit.of(SpectralMethod.INSTANCE, rows, weights, options));
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return fit.model().k();
  }

  /** The width that was given or found. */
  public double sigma() {
    return model().sigma();
  }

  /** The k largest eigenvalues of the normalised matrix, then estimates of up to a few more. */
  public double[] eigenvalues() {
    return model().eigenvalues().clone();
  }

  /** The cluster of each row, which is that of the nearest row of the graph. 0 is the largest. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private FittedSpectral model() {
    return (FittedSpectral) fit.model();
  }
}
