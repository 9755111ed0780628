package dev.covey.spark;

import dev.covey.core.Dissimilarity;
import dev.covey.internal.spectral.FittedSpectral;
import org.apache.spark.sql.SparkSession;

/** A spectral model. {@link #transform} adds the {@code cluster} of the graph's nearest row. */
public final class SpectralModel extends ClusteringModel {
  SpectralModel(Fit fit) {
    super(fit);
  }

  public static SpectralModel load(SparkSession spark, String path) {
    return new SpectralModel(Fit.load(spark, path, "spectral"));
  }

  /** Loads a model that was fitted with this dissimilarity, which is not stored. */
  public static SpectralModel load(SparkSession spark, String path, Dissimilarity dissimilarity) {
    return new SpectralModel(Refits.measuredBy(load(spark, path).fit(), dissimilarity));
  }

  /** The width that was given or found, in the scaled space. */
  public double sigma() {
    return ((FittedSpectral) fit().model().fitted()).sigma();
  }

  /** The k largest eigenvalues of the normalised matrix, then estimates of up to a few more. */
  public double[] eigenvalues() {
    return ((FittedSpectral) fit().model().fitted()).eigenvalues().clone();
  }
}
