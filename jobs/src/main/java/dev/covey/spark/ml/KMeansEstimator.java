package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.KMeans;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link KMeans} as a stage of a Spark ML pipeline. */
public final class KMeansEstimator extends IterativeEstimator<KMeansEstimator> {
  private static final long serialVersionUID = 1L;

  private final Param<String> distanceMeasure;

  public KMeansEstimator() {
    this(Method.KMEANS.newUid());
  }

  public KMeansEstimator(String uid) {
    super(uid, Method.KMEANS, KMeansOptions.of(1).tolerance());
    distanceMeasure = new Param<>(uid, "distanceMeasure", "euclidean or cosine");
    setDefault(distanceMeasure, Metric.EUCLIDEAN.toString());
  }

  public static MLReader<KMeansEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> distanceMeasure() {
    return distanceMeasure;
  }

  public String getDistanceMeasure() {
    return getOrDefault(distanceMeasure);
  }

  public KMeansEstimator setDistanceMeasure(String value) {
    return with(distanceMeasure, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    KMeansOptions options =
        applyTo(KMeansOptions.of(count())).withMetric(choice(distanceMeasure, Metric.class));
    return (rows, features) -> KMeans.fit(rows, features, options);
  }
}
