package dev.covey.core.local;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.methods.spectral.Embedding;
import dev.covey.core.internal.methods.spectral.SpectralFitter;
import dev.covey.core.internal.pairwise.NearestAnchor;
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
  private final MetricSpace space;
  private final Embedding embedding;
  private final NearestAnchor labeler;

  private LocalSpectral(MetricSpace space, SpectralFitter.Fit fit) {
    this.space = space;
    embedding = fit.embedding();
    labeler = fit.labeler().largestFirst(fit.sample(), space.sampler().points());
  }

  public static LocalSpectral fit(double[][] rows, SpectralOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row. */
  public static LocalSpectral fit(
      double[][] rows, double @Nullable [] weights, SpectralOptions options) {
    MetricSpace space = new MetricSpace(rows, weights, options);
    return new LocalSpectral(
        space,
        space.choose(options.k(), options.seed(), new SpectralFitter(space.sampler(), options)));
  }

  /** The number of clusters: less than was asked for only if there were fewer distinct rows. */
  public int k() {
    return labeler.k();
  }

  /** The width that was given or found. */
  public double sigma() {
    return embedding.sigma();
  }

  /** The k largest eigenvalues of the normalised matrix, then estimates of up to a few more. */
  public double[] eigenvalues() {
    return embedding.eigenvalues().clone();
  }

  /** The cluster of each row, which is that of the nearest row of the graph. 0 is the largest. */
  public int[] predict(double[][] rows) {
    return space.predict(labeler, rows);
  }
}
