package dev.covey.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.job.Summary;
import java.util.Arrays;

/** Compares the rows given to predict with those that the model was fitted on. */
final class Drift {
  /** Warnings start here: a fifth of the rows in other clusters, or half as far again. */
  private static final double NOTABLE_SHIFT = 0.2;

  private static final double NOTABLE_RATIO = 1.5;

  /** Fewer rows than this differ from any baseline by chance. */
  private static final int LEAST_ROWS = 100;

  private Drift() {}

  static void describe(JsonNode baseline, Occupancy occupancy, Summary summary) {
    JsonNode now = occupancy.toJson();
    double difference =
        Math.abs(now.path("noiseShare").asDouble() - baseline.path("noiseShare").asDouble());
    for (int cluster = 0; cluster < occupancy.sizes().length; cluster++) {
      difference +=
          Math.abs(
              now.path("shares").path(cluster).asDouble()
                  - baseline.path("shares").path(cluster).asDouble());
    }
    double shift = difference / 2;
    summary
        .put("drift.shares", now.path("shares"))
        .put("drift.trainingShares", baseline.path("shares"))
        .put(Figure.listed("drift.shareShift").and(Figure.Place.CONSOLE), shift);
    boolean enough =
        Arrays.stream(occupancy.sizes()).sum() + occupancy.noise()
            >= Math.max(LEAST_ROWS, 20L * occupancy.sizes().length);
    if (enough && shift > NOTABLE_SHIFT) {
      summary.warn(
          Phrases.format(
              "The clusters' shares have drifted from the training data by %.0f%% of the rows. Consider fitting again.",
              100 * shift));
    }
    if (now.has("meanDistance") && baseline.has("meanDistance")) {
      double before = baseline.get("meanDistance").asDouble();
      summary
          .put("drift.meanDistance", occupancy.meanDistance())
          .put("drift.trainingMeanDistance", before);
      if (enough && occupancy.meanDistance() > NOTABLE_RATIO * before) {
        summary.warn(
            Phrases.format(
                "The mean distance has drifted from %.4g in training to %.4g. Consider fitting again.",
                before, occupancy.meanDistance()));
      }
    }
  }
}
