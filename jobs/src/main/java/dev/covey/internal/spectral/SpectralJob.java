package dev.covey.internal.spectral;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.spectral.Embedding;
import dev.covey.core.internal.methods.spectral.SpectralFitter;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.Sampling;
import dev.covey.internal.support.Json;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Spectral clustering of prepared rows. */
public record SpectralJob(SpectralOptions settings) implements Job {
  @Override
  public Needs needs() {
    return Measure.needs(settings.metric(), settings.dissimilarity() != null);
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options =
        Sampling.options(settings.metric(), settings.dissimilarity(), settings.sample());
    options.put("k", settings.k().toString());
    options.put("sigma", Objects.<Object>requireNonNullElse(settings.sigma(), "auto"));
    return options;
  }

  @Override
  public Fitted fit(Training training) {

    Measure measure = Measure.of(training.space(), settings.dissimilarity());
    Double sigma = settings.sigma();
    SpectralFitter fitter =
        new SpectralFitter(
            Sampling.sampler(training, measure),
            sigma == null ? settings : settings.withSigma(training.space().magnified(sigma)));
    SpectralFitter.Fit fit =
        Sweep.choose(training, settings.k(), measure.distance(), settings.seed(), fitter).model();
    NearestAnchor nearest = fit.labeler().largestFirst(fit.sample(), training.points());
    Embedding embedding = fit.embedding();
    Sampling.describe(training, fit.sample());
    Sampling.warnIfFewer(training, nearest.k(), settings.k());
    describe(embedding, nearest.k(), training.summary());
    training.run().details().set("eigenvalues", Json.of(embedding.eigenvalues()));
    return new FittedSpectral(measure, nearest, embedding.sigma(), embedding.eigenvalues());
  }

  private static void describe(Embedding embedding, int k, Summary summary) {
    long remote = Arrays.stream(embedding.labels()).filter(label -> label < 0).count();
    summary
        .put("sigma", embedding.sigma())
        .put("eigenvalues", embedding.eigenvalues())
        .put("distortion", embedding.distortion())
        .put("remote", remote)
        .put("converged", embedding.converged());
    if (embedding.components() > k) {
      summary.warn(
          String.format(
              Locale.ROOT,
              "At sigma %.4g the graph falls into %,d separate pieces. The %d largest are the clusters, and the other rows join the nearest. Raise --sigma or --k.",
              embedding.sigma(),
              embedding.components(),
              k));
    } else if (remote > 0) {
      summary.warn(
          "The graph leaves out "
              + Phrases.count(remote, "remote row")
              + ", far from all others. Each has the cluster of its nearest row.");
    }
    if (!embedding.converged()) {
      summary.warn(
          "The eigenvectors had not settled when the solver stopped, so the clusters are approximate. A larger --sigma settles sooner.");
    }
  }
}
