package dev.covey.spark.ml;

import dev.covey.core.DbscanOptions;
import dev.covey.core.FeatureOptions;
import dev.covey.core.Metric;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Dbscan;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link Dbscan} as a stage of a Spark ML pipeline. Noise gets the cluster -1. */
public final class DbscanEstimator extends ClusteringEstimator<DbscanEstimator> {
  private static final long serialVersionUID = 1L;

  private final DoubleParam eps;
  private final IntParam minPoints;
  private final Param<String> metric;

  public DbscanEstimator() {
    this(Method.DBSCAN.newUid());
  }

  public DbscanEstimator(String uid) {
    super(uid, Method.DBSCAN);
    eps = new DoubleParam(uid, "eps", "how far a row reaches; 0 to choose it from the data");
    setDefault(eps, 0.0);
    minPoints =
        new IntParam(uid, "minPoints", "the weight within reach of a core row; 0 for the default");
    setDefault(minPoints, 0);
    metric = new Param<>(uid, "metric", "how rows are compared");
    setDefault(metric, Metric.EUCLIDEAN.toString());
  }

  public static MLReader<DbscanEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam eps() {
    return eps;
  }

  public double getEps() {
    return (double) getOrDefault(eps);
  }

  public DbscanEstimator setEps(double value) {
    return with(eps, value);
  }

  public IntParam minPoints() {
    return minPoints;
  }

  public int getMinPoints() {
    return (int) getOrDefault(minPoints);
  }

  public DbscanEstimator setMinPoints(int value) {
    return with(minPoints, value);
  }

  public Param<String> metric() {
    return metric;
  }

  public String getMetric() {
    return getOrDefault(metric);
  }

  public DbscanEstimator setMetric(String value) {
    return with(metric, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    DbscanOptions usual =
        DbscanOptions.defaults()
            .withEps(getEps() == 0 ? new double[0] : new double[] {getEps()})
            .withMetric(choice(metric, Metric.class))
            .withSeed(getSeed());
    DbscanOptions options = getMinPoints() == 0 ? usual : usual.withMinPoints(getMinPoints());
    return (rows, features) -> Dbscan.fit(rows, features, options);
  }
}
