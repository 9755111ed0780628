package dev.covey.internal.fuzzy;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.fuzzy.FuzzyFit;
import dev.covey.core.internal.methods.fuzzy.FuzzyFitter;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.soft.SoftJobs;
import dev.covey.internal.start.IterativeJobs;
import dev.covey.internal.start.StartingCenters;
import java.util.Map;
import java.util.Optional;

/**
 * Fuzzy c-means on prepared rows.
 *
 * @param given centres from --init PATH, whose columns are matched to the features by name
 */
public record FuzzyJob(FuzzyOptions settings, Optional<StartingCenters> given) implements Job {
  public FuzzyJob(FuzzyOptions settings) {
    this(settings, Optional.empty());
  }

  @Override
  public Needs needs() {
    return SoftJobs.NEEDS;
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options = IterativeJobs.options(settings, given);
    options.put("fuzziness", settings.fuzziness());
    return options;
  }

  @Override
  public Fitted fit(Training training) {
    FuzzyOptions options = IterativeJobs.resolve(settings, given, training);
    FuzzyFitter fitter = new FuzzyFitter(training.points(), options);
    Starts starts = training.seeding(() -> fitter.starts(training.space()::toScaled));
    FuzzyFitter.Result result = fitter.fit(starts, training.run().loop());

    FuzzyFit fit = result.fit();
    Summary summary = training.summary();
    Sweep.describe(result.sweep(), summary);
    SoftJobs.describeCenters(training, options.k(), starts, fit.model().centers());
    SoftJobs.describeRun(summary, fit.history(), fit.converged(), result.warnings());
    summary
        .put("fuzziness", options.fuzziness())
        .put("metrics.partitionCoefficient", result.partitionCoefficient())
        .put("metrics.partitionEntropy", result.partitionEntropy());
    return new FittedFuzzy(fit.model(), fit.objective());
  }
}
