package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.hdbscan.HdbscanMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Hdbscan;
import java.util.Map;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * {@link Hdbscan} as a stage of a Spark ML pipeline. Unless k or candidates are set, noise gets the
 * cluster -1.
 */
public final class HdbscanEstimator extends CountedEstimator<HdbscanEstimator> {
  private static final long serialVersionUID = 1L;

  public HdbscanEstimator() {
    this(Stages.newUid(HdbscanMethod.INSTANCE));
  }

  public HdbscanEstimator(String uid) {
    super(uid, HdbscanMethod.INSTANCE);
  }

  public static MLReader<HdbscanEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public IntParam minClusterSize() {
    return param("minClusterSize");
  }

  public int getMinClusterSize() {
    return (int) getOrDefault(minClusterSize());
  }

  public HdbscanEstimator setMinClusterSize(int value) {
    return with(minClusterSize(), value);
  }

  public IntParam minPoints() {
    return param("minPoints");
  }

  public int getMinPoints() {
    return (int) getOrDefault(minPoints());
  }

  public HdbscanEstimator setMinPoints(int value) {
    return with(minPoints(), value);
  }

  public Param<String> selection() {
    return param("selection");
  }

  public String getSelection() {
    return getOrDefault(selection());
  }

  public HdbscanEstimator setSelection(String value) {
    return with(selection(), value);
  }

  public DoubleParam eps() {
    return param("eps");
  }

  public double getEps() {
    return (double) getOrDefault(eps());
  }

  public HdbscanEstimator setEps(double value) {
    return with(eps(), value);
  }

  public Param<String> metric() {
    return param("metric");
  }

  public String getMetric() {
    return getOrDefault(metric());
  }

  public HdbscanEstimator setMetric(String value) {
    return with(metric(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return Hdbscan.fit(rows, features, HdbscanMethod.INSTANCE.options().read(options));
  }

  @Override
  boolean needsCount() {
    return false;
  }
}
