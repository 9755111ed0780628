package dev.covey.internal.sampled;

import dev.covey.core.ClusterCount;
import dev.covey.core.Dissimilarity;
import dev.covey.core.Metric;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.internal.job.Training;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Samples of prepared rows, and what the summary says of them. */
public final class Sampling {
  private Sampling() {}

  /** The options that every sampled method stores, in a map to which it adds its own. */
  public static Map<String, Object> options(
      Metric metric, @Nullable Dissimilarity own, int sample) {
    return new TreeMap<>(
        Map.of("metric", own == null ? metric.toString() : "own", "sample", sample));
  }

  public static Sampler sampler(Training training, Measure measure) {
    return new Sampler(training.points(), training.prepared()::collectInOrder, measure.distance());
  }

  /** Says how many rows were solved, unless that was all of them. */
  public static void describe(Training training, Sample sample) {
    if (!sample.complete()) {
      training.summary().put("rows.sampled", sample.rowOfDrawn().length);
    }
  }

  /** Warns if a single k was asked for and the sample could not hold so many clusters. */
  public static void warnIfFewer(Training training, int found, ClusterCount asked) {
    if (!asked.isSweep()) {
      training.warnIfFewer(found, asked.largest());
    }
  }
}
