package dev.covey.spark.ml;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.methods.spectral.SpectralMethod;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Spectral;
import java.util.Map;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@link Spectral} as a stage of a Spark ML pipeline. */
public final class SpectralEstimator extends SampledEstimator<SpectralEstimator> {
  private static final long serialVersionUID = 1L;

  public SpectralEstimator() {
    this(Stages.newUid(SpectralMethod.INSTANCE));
  }

  public SpectralEstimator(String uid) {
    super(uid, SpectralMethod.INSTANCE);
  }

  public static MLReader<SpectralEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public DoubleParam sigma() {
    return param("sigma");
  }

  public double getSigma() {
    return (double) getOrDefault(sigma());
  }

  public SpectralEstimator setSigma(double value) {
    return with(sigma(), value);
  }

  @Override
  ClusteringModel fit(Dataset<Row> rows, FeatureOptions features, Map<String, Object> options) {
    return Spectral.fit(rows, features, SpectralMethod.INSTANCE.options().read(options));
  }
}
