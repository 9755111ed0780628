package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.FuzzyOptions;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.FuzzyCMeans;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link FuzzyCMeans} as a stage of a Spark ML pipeline. */
public final class FuzzyCMeansEstimator extends IterativeEstimator<FuzzyCMeansEstimator> {
  private static final long serialVersionUID = 1L;

  private final DoubleParam fuzziness;

  public FuzzyCMeansEstimator() {
    this(Method.FUZZY.newUid());
  }

  public FuzzyCMeansEstimator(String uid) {
    super(uid, Method.FUZZY, FuzzyOptions.of(1).tolerance());
    fuzziness = new DoubleParam(uid, "fuzziness", "above 1: how evenly a row is shared");
    setDefault(fuzziness, FuzzyOptions.of(1).fuzziness());
  }

  public static MLReader<FuzzyCMeansEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam fuzziness() {
    return fuzziness;
  }

  public double getFuzziness() {
    return (double) getOrDefault(fuzziness);
  }

  public FuzzyCMeansEstimator setFuzziness(double value) {
    return with(fuzziness, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    FuzzyOptions options = applyTo(FuzzyOptions.of(count())).withFuzziness(getFuzziness());
    return (rows, features) -> FuzzyCMeans.fit(rows, features, options);
  }
}
