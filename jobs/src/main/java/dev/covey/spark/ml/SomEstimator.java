package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.SomOptions;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Som;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link Som} as a stage of a Spark ML pipeline. */
public final class SomEstimator extends ClusteringEstimator<SomEstimator> {
  private static final long serialVersionUID = 1L;

  private final Param<String> grid;
  private final IntParam maxIter;

  public SomEstimator() {
    this(Method.SOM.newUid());
  }

  public SomEstimator(String uid) {
    super(uid, Method.SOM);
    grid = new Param<>(uid, "grid", "the columns and rows of units, such as 12x8");
    setDefault(grid, SomOptions.defaults().columns() + "x" + SomOptions.defaults().rows());
    maxIter = new IntParam(uid, "maxIter", "the passes over the data");
    setDefault(maxIter, SomOptions.defaults().maxIterations());
  }

  public static MLReader<SomEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> grid() {
    return grid;
  }

  public String getGrid() {
    return getOrDefault(grid);
  }

  public SomEstimator setGrid(String value) {
    return with(grid, value);
  }

  public IntParam maxIter() {
    return maxIter;
  }

  public int getMaxIter() {
    return (int) getOrDefault(maxIter);
  }

  public SomEstimator setMaxIter(int value) {
    return with(maxIter, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    SomOptions options =
        SomOptions.parse(getGrid()).withMaxIterations(getMaxIter()).withSeed(getSeed());
    return (rows, features) -> Som.fit(rows, features, options);
  }
}
