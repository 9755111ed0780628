package dev.covey.internal.kmedoids;

import dev.covey.core.KMedoidsOptions;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.kmedoids.KMedoidsFitter;
import dev.covey.core.internal.methods.kmedoids.Medoids;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.Sampling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** k-medoids on prepared rows. */
public record KMedoidsJob(KMedoidsOptions settings) implements Job {
  @Override
  public Needs needs() {
    return Measure.needs(settings.metric(), settings.dissimilarity() != null);
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options =
        Sampling.options(settings.metric(), settings.dissimilarity(), settings.sample());
    options.put("k", settings.k().toString());
    options.put("restarts", settings.restarts());
    return options;
  }

  @Override
  public Fitted fit(Training training) {

    Measure measure = Measure.of(training.space(), settings.dissimilarity());
    KMedoidsFitter fitter = new KMedoidsFitter(Sampling.sampler(training, measure), settings);
    Medoids medoids =
        Sweep.choose(training, settings.k(), measure.distance(), settings.seed(), fitter).model();
    Sample pool = medoids.sample();
    List<String> ids =
        Arrays.stream(medoids.rows()).mapToObj(pool::id).filter(Objects::nonNull).toList();
    FittedKMedoids fitted =
        new FittedKMedoids(measure, medoids.labeler(), ids, medoids.objective());
    Summary summary = training.summary();
    if (!fitter.solvesAll(pool)) {
      summary
          .put("rows.sampled", Math.min(settings.sample(), pool.size()))
          .put("samples", settings.restarts());
    }
    if (!ids.isEmpty()) {
      summary.put("medoids", ids);
    } else if (training.points().rows() <= settings.sample()) {
      summary.put("medoids", MedoidRows.numbers(training.prepared(), medoids));
    }
    fitted.centers().ifPresent(training::summarizeCenters);
    summary
        .put("objective", medoids.objective())
        .put("iterations", medoids.iterations())
        .put("converged", medoids.converged());
    Sampling.warnIfFewer(training, fitted.k(), settings.k());
    return fitted;
  }
}
