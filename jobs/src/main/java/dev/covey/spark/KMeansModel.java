package dev.covey.spark;

import dev.covey.internal.kmeans.FittedKMeans;
import org.apache.spark.sql.SparkSession;

/** A k-means model. {@link #transform} adds {@code cluster} and {@code cluster_distance}. */
public final class KMeansModel extends ClusteringModel {
  KMeansModel(Fit fit) {
    super(fit);
  }

  public static KMeansModel load(SparkSession spark, String path) {
    return new KMeansModel(Fit.load(spark, path, "kmeans"));
  }

  /** The centres in the input's units, by cluster. */
  public double[][] centers() {
    return fit().model().centers();
  }

  /** The weighted sum of squared distances, or of one minus the cosine, in the scaled space. */
  public double objective() {
    return ((FittedKMeans) fit().model().fitted()).objective();
  }
}
