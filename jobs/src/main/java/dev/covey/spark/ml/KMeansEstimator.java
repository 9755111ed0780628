package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.kmeans.KMeansMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.KMeans;
import java.util.Map;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link KMeans} as a stage of a Spark ML pipeline. */
public final class KMeansEstimator extends IterativeEstimator<KMeansEstimator> {
  private static final long serialVersionUID = 1L;

  public KMeansEstimator() {
    this(Stages.newUid(KMeansMethod.INSTANCE));
  }

  public KMeansEstimator(String uid) {
    super(uid, KMeansMethod.INSTANCE);
  }

  public static MLReader<KMeansEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> distanceMeasure() {
    return param("distanceMeasure");
  }

  public String getDistanceMeasure() {
    return getOrDefault(distanceMeasure());
  }

  public KMeansEstimator setDistanceMeasure(String value) {
    return with(distanceMeasure(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return KMeans.fit(rows, features, KMeansMethod.INSTANCE.options().read(options));
  }
}
