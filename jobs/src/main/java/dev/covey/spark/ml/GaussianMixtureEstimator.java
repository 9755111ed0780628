package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.gmm.GmmMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.GaussianMixture;
import java.util.Map;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link GaussianMixture} as a stage of a Spark ML pipeline. */
public final class GaussianMixtureEstimator extends IterativeEstimator<GaussianMixtureEstimator> {
  private static final long serialVersionUID = 1L;

  public GaussianMixtureEstimator() {
    this(Stages.newUid(GmmMethod.INSTANCE));
  }

  public GaussianMixtureEstimator(String uid) {
    super(uid, GmmMethod.INSTANCE);
  }

  public static MLReader<GaussianMixtureEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> covariance() {
    return param("covariance");
  }

  public String getCovariance() {
    return getOrDefault(covariance());
  }

  public GaussianMixtureEstimator setCovariance(String value) {
    return with(covariance(), value);
  }

  public DoubleParam reg() {
    return param("reg");
  }

  public double getReg() {
    return (double) getOrDefault(reg());
  }

  public GaussianMixtureEstimator setReg(double value) {
    return with(reg(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return GaussianMixture.fit(rows, features, GmmMethod.INSTANCE.options().read(options));
  }
}
