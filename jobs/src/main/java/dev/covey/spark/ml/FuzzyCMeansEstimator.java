package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.fuzzy.FuzzyMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.FuzzyCMeans;
import java.util.Map;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link FuzzyCMeans} as a stage of a Spark ML pipeline. */
public final class FuzzyCMeansEstimator extends IterativeEstimator<FuzzyCMeansEstimator> {
  private static final long serialVersionUID = 1L;

  public FuzzyCMeansEstimator() {
    this(Stages.newUid(FuzzyMethod.INSTANCE));
  }

  public FuzzyCMeansEstimator(String uid) {
    super(uid, FuzzyMethod.INSTANCE);
  }

  public static MLReader<FuzzyCMeansEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam fuzziness() {
    return param("fuzziness");
  }

  public double getFuzziness() {
    return (double) getOrDefault(fuzziness());
  }

  public FuzzyCMeansEstimator setFuzziness(double value) {
    return with(fuzziness(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return FuzzyCMeans.fit(rows, features, FuzzyMethod.INSTANCE.options().read(options));
  }
}
