package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.KMedoidsOptions;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.KMedoids;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link KMedoids} as a stage of a Spark ML pipeline. */
public final class KMedoidsEstimator extends SampledEstimator<KMedoidsEstimator> {
  private static final long serialVersionUID = 1L;

  private final IntParam restarts;

  public KMedoidsEstimator() {
    this(Method.KMEDOIDS.newUid());
  }

  public KMedoidsEstimator(String uid) {
    super(uid, Method.KMEDOIDS);
    restarts = new IntParam(uid, "restarts", "the starts to keep the best of");
    setDefault(restarts, KMedoidsOptions.of(1).restarts());
  }

  public static MLReader<KMedoidsEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public IntParam restarts() {
    return restarts;
  }

  public int getRestarts() {
    return (int) getOrDefault(restarts);
  }

  public KMedoidsEstimator setRestarts(int value) {
    return with(restarts, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    KMedoidsOptions options = applyTo(KMedoidsOptions.of(count())).withRestarts(getRestarts());
    return (rows, features) -> KMedoids.fit(rows, features, options);
  }
}
