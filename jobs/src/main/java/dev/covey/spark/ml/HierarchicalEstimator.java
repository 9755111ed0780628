package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Hierarchical;
import java.util.function.BiFunction;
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

  private final Param<String> linkage;
  private final DoubleParam height;

  public HierarchicalEstimator() {
    this(Method.HIERARCHICAL.newUid());
  }

  public HierarchicalEstimator(String uid) {
    super(uid, Method.HIERARCHICAL);
    linkage = new Param<>(uid, "linkage", "how clusters are compared");
    setDefault(linkage, Linkage.WARD.toString());
    height = new DoubleParam(uid, "height", "where to cut the tree, in the place of k");
  }

  public static MLReader<HierarchicalEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> linkage() {
    return linkage;
  }

  public String getLinkage() {
    return getOrDefault(linkage);
  }

  public HierarchicalEstimator setLinkage(String value) {
    return with(linkage, value);
  }

  public DoubleParam height() {
    return height;
  }

  public double getHeight() {
    return (double) getOrDefault(height);
  }

  public HierarchicalEstimator setHeight(double value) {
    return with(height, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    HierarchicalOptions tree = applyTo(HierarchicalOptions.of(choice(linkage, Linkage.class)));
    HierarchicalOptions counted =
        isSet(k()) || !getCandidates().isEmpty() ? tree.withK(count()) : tree;
    HierarchicalOptions options = isSet(height) ? counted.withHeight(getHeight()) : counted;
    return (rows, features) -> Hierarchical.fit(rows, features, options);
  }
}
