package dev.covey.internal.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.internal.methods.gmm.Mixture;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.soft.SoftJobs;
import java.util.Arrays;

/** Reads a stored Gaussian mixture. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Covariance shape = reader.getEnum("covariance", Covariance.class);
    long dimension = reader.dimension();
    double[] weights = reader.get("weights", double[].class);
    double[][] means = SoftJobs.readRows(reader, "means", dimension);
    double[][] covariances =
        SoftJobs.readRows(
            reader, "covariances", Mixture.hasMatrices(shape) ? dimension * dimension : dimension);
    reader.require(
        shape != Covariance.AUTO
            && weights.length == means.length
            && covariances.length == Mixture.covarianceCount(shape, means.length),
        "the weights, means and covariances do not match each other");
    reader.require(
        Arrays.stream(weights).allMatch(weight -> weight > 0)
            && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-6,
        "the weights are not positive numbers that sum to 1");
    return new FittedMixture(
        new Mixture(shape, weights, means, covariances),
        reader.get("logLikelihood", Double.class),
        reader.get("bic", Double.class),
        reader.get("aic", Double.class));
  }
}
