package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.kmedoids.KMedoidsMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.KMedoids;
import java.util.Map;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link KMedoids} as a stage of a Spark ML pipeline. */
public final class KMedoidsEstimator extends SampledEstimator<KMedoidsEstimator> {
  private static final long serialVersionUID = 1L;

  public KMedoidsEstimator() {
    this(Stages.newUid(KMedoidsMethod.INSTANCE));
  }

  public KMedoidsEstimator(String uid) {
    super(uid, KMedoidsMethod.INSTANCE);
  }

  public static MLReader<KMedoidsEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public IntParam restarts() {
    return param("restarts");
  }

  public int getRestarts() {
    return (int) getOrDefault(restarts());
  }

  public KMedoidsEstimator setRestarts(int value) {
    return with(restarts(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return KMedoids.fit(rows, features, KMedoidsMethod.INSTANCE.options().read(options));
  }
}
