package dev.covey.internal.kmeans;

import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.kmeans.GivenCenters;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.internal.methods.kmeans.KMeansSolution;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.image.Result;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.start.IterativeJobs;
import dev.covey.internal.start.StartingCenters;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * k-means on prepared rows.
 *
 * @param given centres from --init PATH, whose columns are matched to the features by name
 */
public record KMeansJob(KMeansOptions settings, Optional<StartingCenters> given) implements Job {
  public KMeansJob(KMeansOptions settings) {
    this(settings, Optional.empty());
  }

  @Override
  public Needs needs() {
    return FittedKMeans.needs(settings.metric());
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options = IterativeJobs.options(settings, given);
    options.put("metric", settings.metric());
    return options;
  }

  @Override
  public Fitted fit(Training training) {
    return train(training).fitted();
  }

  @Override
  public Result train(Training training) {
    KMeansOptions options = IterativeJobs.resolve(settings, given, training);
    KMeansSolution solution =
        options.start().length == 0 ? fromSeeds(training) : fromGiven(training, options);
    Summary summary = training.summary();
    training.summarizeCenters(solution.centers());
    summary
        .put("objective", solution.objective())
        .put("iterations", solution.iterations())
        .put("converged", solution.converged())
        .put("history", solution.history());
    if (!options.k().isSweep()) {
      training.warnIfFewer(solution.k(), options.k().largest());
    }
    if (!solution.converged()) {
      summary.warn(
          "k-means stopped at --max-iter "
              + options.maxIterations()
              + " while its centres were still moving. Raise --max-iter or --tol.");
    }
    Fitted fitted = new FittedKMeans(solution.labeler(), solution.objective());
    return new Result(fitted, () -> fitted.labelled(training.prepared()), solution.means());
  }

  private KMeansSolution fromSeeds(Training training) {
    return Sweep.choose(
            training,
            settings.k(),
            training.space().distance(),
            settings.seed(),
            (points, ks, loop) -> {
              KMeansFitter fitter = new KMeansFitter(points, settings, loop);
              // The gap statistic fits made-up points too, which is no part of seeding.
              List<List<Block>> starts =
                  points == training.points()
                      ? training.seeding(() -> fitter.seed(ks))
                      : fitter.seed(ks);
              return fitter.fit(starts).stream().map(KMeansSolution::asCandidate).toList();
            })
        .model();
  }

  private static KMeansSolution fromGiven(Training training, KMeansOptions options) {
    FeatureSpace space = training.space();
    Block start =
        GivenCenters.of(options.start(), options.metric(), space.names().size(), space::toScaled);
    KMeansSolution solution =
        new KMeansFitter(training.points(), options, training.run().loop()).fitFrom(start);
    StartingCenters.describeMovement(start, solution.centers(), training.summary());
    return solution;
  }
}
