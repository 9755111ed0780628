package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.hierarchical.HierarchicalMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Hierarchical;
import java.util.Map;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * {@link Hierarchical} as a stage of a Spark ML pipeline. Unless k, candidates or a height is set,
 * the tree is cut at its largest gap.
 */
public final class HierarchicalEstimator extends SampledEstimator<HierarchicalEstimator> {
  private static final long serialVersionUID = 1L;

  private final BooleanParam allRows;

  public HierarchicalEstimator() {
    this(Stages.newUid(HierarchicalMethod.INSTANCE));
  }

  public HierarchicalEstimator(String uid) {
    super(uid, HierarchicalMethod.INSTANCE);
    allRows =
        new BooleanParam(
            uid, "allRows", "whether the tree is grown on every row, whatever the sample");
    setDefault(allRows, false);
  }

  public static MLReader<HierarchicalEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> linkage() {
    return param("linkage");
  }

  public String getLinkage() {
    return getOrDefault(linkage());
  }

  public HierarchicalEstimator setLinkage(String value) {
    return with(linkage(), value);
  }

  public DoubleParam height() {
    return param("height");
  }

  public double getHeight() {
    return (double) getOrDefault(height());
  }

  public HierarchicalEstimator setHeight(double value) {
    return with(height(), value);
  }

  public BooleanParam allRows() {
    return allRows;
  }

  public boolean getAllRows() {
    return (boolean) getOrDefault(allRows);
  }

  public HierarchicalEstimator setAllRows(boolean value) {
    return with(allRows, value);
  }

  @Override
  Map<String, Object> options() {
    Map<String, Object> options = super.options();
    if (getAllRows()) {
      options.put("sample", "all");
    }
    return options;
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return Hierarchical.fit(rows, features, HierarchicalMethod.INSTANCE.options().read(options));
  }

  @Override
  boolean needsCount() {
    return false;
  }
}
