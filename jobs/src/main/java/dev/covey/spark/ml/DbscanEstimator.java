package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.dbscan.DbscanMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Dbscan;
import java.util.Map;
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

  public DbscanEstimator() {
    this(Stages.newUid(DbscanMethod.INSTANCE));
  }

  public DbscanEstimator(String uid) {
    super(uid, DbscanMethod.INSTANCE);
  }

  public static MLReader<DbscanEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam eps() {
    return param("eps");
  }

  public double getEps() {
    return (double) getOrDefault(eps());
  }

  public DbscanEstimator setEps(double value) {
    return with(eps(), value);
  }

  public IntParam minPoints() {
    return param("minPoints");
  }

  public int getMinPoints() {
    return (int) getOrDefault(minPoints());
  }

  public DbscanEstimator setMinPoints(int value) {
    return with(minPoints(), value);
  }

  public Param<String> metric() {
    return param("metric");
  }

  public String getMetric() {
    return getOrDefault(metric());
  }

  public DbscanEstimator setMetric(String value) {
    return with(metric(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return Dbscan.fit(rows, features, DbscanMethod.INSTANCE.options().read(options));
  }
}
