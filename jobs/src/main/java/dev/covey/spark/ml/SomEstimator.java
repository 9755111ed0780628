package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.som.SomMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Som;
import java.util.Map;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link Som} as a stage of a Spark ML pipeline. */
public final class SomEstimator extends ClusteringEstimator<SomEstimator> {
  private static final long serialVersionUID = 1L;

  public SomEstimator() {
    this(Stages.newUid(SomMethod.INSTANCE));
  }

  public SomEstimator(String uid) {
    super(uid, SomMethod.INSTANCE);
  }

  public static MLReader<SomEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> grid() {
    return param("grid");
  }

  public String getGrid() {
    return getOrDefault(grid());
  }

  public SomEstimator setGrid(String value) {
    return with(grid(), value);
  }

  public IntParam maxIter() {
    return param("maxIter");
  }

  public int getMaxIter() {
    return (int) getOrDefault(maxIter());
  }

  public SomEstimator setMaxIter(int value) {
    return with(maxIter(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return Som.fit(rows, features, SomMethod.INSTANCE.options().read(options));
  }
}
