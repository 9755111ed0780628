package dev.covey.internal.gmm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.gmm.GmmFit;
import dev.covey.core.internal.methods.gmm.GmmFitter;
import dev.covey.core.internal.methods.gmm.Mixture;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.soft.SoftJobs;
import dev.covey.internal.start.IterativeJobs;
import dev.covey.internal.start.StartingCenters;
import dev.covey.internal.support.Json;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Gaussian mixture on prepared rows.
 *
 * @param given means from --init PATH, whose columns are matched to the features by name
 */
public record GmmJob(GmmOptions settings, Optional<StartingCenters> given) implements Job {
  /** The report draws no ellipses from larger covariances. */
  private static final int MOST_DRAWN_VALUES = 1_000_000;

  public GmmJob(GmmOptions settings) {
    this(settings, Optional.empty());
  }

  @Override
  public Needs needs() {
    return SoftJobs.NEEDS;
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options = IterativeJobs.options(settings, given);
    options.put("covariance", settings.covariance());
    options.put("regularization", settings.regularization());
    return options;
  }

  @Override
  public Fitted fit(Training training) {
    FeatureSpace space = training.space();
    GmmOptions options = IterativeJobs.resolve(settings, given, training);
    GmmFitter fitter = new GmmFitter(training.points(), options);
    Starts starts = training.seeding(() -> fitter.starts(space::toScaled));
    Loop loop = training.run().loop();
    GmmFitter.Result result =
        earlierIn(space)
            .map(mixture -> fitter.fitFrom(mixture, loop))
            .orElseGet(() -> fitter.fit(starts, loop));

    GmmFit fit = result.fit();
    Mixture mixture = fit.mixture();
    Summary summary = training.summary();
    Sweep.describe(result.sweep(), summary);
    SoftJobs.describeCenters(training, options.k(), starts, mixture.means());
    SoftJobs.describeRun(summary, fit.history(), fit.converged(), result.warnings());
    summary
        .put("covariance", mixture.shape())
        .put("weights", mixture.weights())
        .put("logLikelihood", fit.logLikelihood())
        .put("bic", fit.bic())
        .put("aic", fit.aic());
    if (options.covariance() == Covariance.AUTO) {
      result.bics().forEach((shape, bic) -> summary.put("bicByCovariance." + shape, bic));
    }
    describeEllipses(mixture, training.run().details());
    return new FittedMixture(mixture, fit.logLikelihood(), fit.bic(), fit.aic());
  }

  /** The earlier mixture in this run's space. With other features, only its means can be used. */
  private Optional<Mixture> earlierIn(FeatureSpace space) {
    return given
        .flatMap(StartingCenters::model)
        .filter(
            model ->
                model.fitted() instanceof FittedMixture
                    && model.space().names().equals(space.names())
                    && model.space().mixesFeatures() == space.mixesFeatures())
        .map(
            model ->
                ((FittedMixture) model.fitted())
                    .mixture()
                    .inOtherUnits(row -> space.toScaled(model.space().toInput(row))));
  }

  private static void describeEllipses(Mixture mixture, ObjectNode details) {
    if ((double) mixture.k() * mixture.covariances()[0].length <= MOST_DRAWN_VALUES) {
      details.set("means", Json.of(mixture.means()));
      details.set(
          "covariances",
          Json.of(
              Mixture.hasMatrices(mixture.shape())
                  ? IntStream.range(0, mixture.k()).mapToObj(mixture::covariance).toList()
                  : mixture.covariances()));
    }
  }
}
