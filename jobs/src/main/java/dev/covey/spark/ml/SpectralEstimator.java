package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.SpectralOptions;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Spectral;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link Spectral} as a stage of a Spark ML pipeline. */
public final class SpectralEstimator extends SampledEstimator<SpectralEstimator> {
  private static final long serialVersionUID = 1L;

  private final DoubleParam sigma;

  public SpectralEstimator() {
    this(Method.SPECTRAL.newUid());
  }

  public SpectralEstimator(String uid) {
    super(uid, Method.SPECTRAL);
    sigma = new DoubleParam(uid, "sigma", "the width of the affinity; 0 to search for it");
    setDefault(sigma, 0.0);
  }

  public static MLReader<SpectralEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam sigma() {
    return sigma;
  }

  public double getSigma() {
    return (double) getOrDefault(sigma);
  }

  public SpectralEstimator setSigma(double value) {
    return with(sigma, value);
  }

  @Override
  BiFunction<Dataset<Row>, FeatureOptions, ClusteringModel> fitter() {
    SpectralOptions usual = applyTo(SpectralOptions.of(count()));
    SpectralOptions options = getSigma() == 0 ? usual : usual.withSigma(getSigma());
    return (rows, features) -> Spectral.fit(rows, features, options);
  }
}
