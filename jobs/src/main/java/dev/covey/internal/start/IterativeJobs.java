package dev.covey.internal.start;

import dev.covey.core.IterativeOptions;
import dev.covey.internal.job.Training;
import dev.covey.internal.support.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What the jobs of k-means, mixtures and fuzzy c-means do with the options that they share. */
public final class IterativeJobs {
  private IterativeJobs() {}

  /** The options as a saved model records them, for the method to add its own to. */
  public static Map<String, Object> options(
      IterativeOptions<?> settings, Optional<StartingCenters> given) {
    String init =
        given
            .map(start -> Secrets.redact(start.path()))
            .orElse(settings.start().length == 0 ? settings.init().toString() : "given");
    return new TreeMap<>(
        Map.of(
            "k",
            settings.k().toString(),
            "init",
            init,
            "restarts",
            settings.restarts(),
            "maxIterations",
            settings.maxIterations(),
            "tolerance",
            settings.tolerance()));
  }

  /** The options with the given centres as their start. Refuses more clusters than rows. */
  public static <O extends IterativeOptions<O>> O resolve(
      O settings, Optional<StartingCenters> given, Training training) {
    O options =
        given.map(start -> settings.withStart(start.alignedTo(training.space()))).orElse(settings);
    training.requireRows(options.k().largest());
    return options;
  }
}
