package dev.covey.spark.ml;

import dev.covey.core.Covariance;
import dev.covey.core.FeatureOptions;
import dev.covey.core.GmmOptions;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.GaussianMixture;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link GaussianMixture} as a stage of a Spark ML pipeline. */
public final class GaussianMixtureEstimator extends IterativeEstimator<GaussianMixtureEstimator> {
  private static final long serialVersionUID = 1L;

  private final Param<String> covariance;
  private final DoubleParam reg;

  public GaussianMixtureEstimator() {
    this(Method.GMM.newUid());
  }

  public GaussianMixtureEstimator(String uid) {
    super(uid, Method.GMM, GmmOptions.of(1).tolerance());
    covariance = new Param<>(uid, "covariance", "full, diag, tied, spherical or auto");
    setDefault(covariance, GmmOptions.of(1).covariance().toString());
    reg = new DoubleParam(uid, "reg", "what is added to a variance, relative to the feature's");
    setDefault(reg, GmmOptions.of(1).regularization());
  }

  public static MLReader<GaussianMixtureEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public Param<String> covariance() {
    return covariance;
  }

  public String getCovariance() {
    return getOrDefault(covariance);
  }

  public GaussianMixtureEstimator setCovariance(String value) {
    return with(covariance, value);
  }

  public DoubleParam reg() {
    return reg;
  }

  public double getReg() {
    return (double) getOrDefault(reg);
  }

  public GaussianMixtureEstimator setReg(double value) {
    return with(reg, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    GmmOptions options =
        applyTo(GmmOptions.of(count()))
            .withCovariance(choice(covariance, Covariance.class))
            .withRegularization(getReg());
    return (rows, features) -> GaussianMixture.fit(rows, features, options);
  }
}
