package dev.covey.spark;

import dev.covey.internal.fuzzy.FittedFuzzy;
import org.apache.spark.sql.SparkSession;

/**
 * A fuzzy c-means model. {@link #transform} adds {@code cluster}, {@code cluster_distance} and the
 * array {@code cluster_membership}.
 */
public final class FuzzyCMeansModel extends ClusteringModel {
  FuzzyCMeansModel(Fit fit) {
    super(fit);
  }

  public static FuzzyCMeansModel load(SparkSession spark, String path) {
    return new FuzzyCMeansModel(Fit.load(spark, path, "fuzzy"));
  }

  /** The centres in the input's units, by cluster. */
  public double[][] centers() {
    return fit().model().centers();
  }

  public double fuzziness() {
    return fitted().model().fuzziness();
  }

  /** The sum of membership to the power of the fuzziness times squared distance, when scaled. */
  public double objective() {
    return fitted().objective();
  }

  private FittedFuzzy fitted() {
    return (FittedFuzzy) fit().model().fitted();
  }
}
