package dev.covey.internal.cli.command;

import dev.covey.core.ClusterCount;
import dev.covey.core.Init;
import dev.covey.core.IterativeOptions;
import dev.covey.core.KMeansOptions;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command whose method improves a start until it settles. */
abstract class IterativeCommand extends FitCommand {
  private static final KMeansOptions USUAL = KMeansOptions.of(1);

  @Mixin private CountFlags count;

  @Option(
      names = "--init",
      paramLabel = "HOW",
      description =
          "'kmeans||' (default), kmeans++, random, or a path: a CSV file of centres or an earlier run, whose cluster numbers are kept.")
  private String init = USUAL.init().toString();

  @Option(names = "--restarts", paramLabel = "N", description = "Starts to keep the best of (1).")
  private int restarts = USUAL.restarts();

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations (300).")
  private int maxIterations = USUAL.maxIterations();

  /** The centres of --init, if it is a path. */
  final Optional<StartingCenters> given(Invocation invocation) throws IOException {
    return seeding().isPresent()
        ? Optional.empty()
        : Optional.of(StartingCenters.read(invocation.spark(), init));
  }

  /** The method's default options, changed by the shared flags. Given centres can stand for --k. */
  final <O extends IterativeOptions<O>> O options(
      Function<ClusterCount, O> defaults, Optional<StartingCenters> given, Invocation invocation) {
    ClusterCount k =
        given.isEmpty()
            ? count.required()
            : count.optional().orElse(ClusterCount.of(given.get().k()));
    return defaults
        .apply(k)
        .withInit(seeding().orElse(USUAL.init()))
        .withRestarts(restarts)
        .withMaxIterations(maxIterations)
        .withSeed(invocation.seed());
  }

  private Optional<Init> seeding() {
    String word = init.toLowerCase(Locale.ROOT).replace("k-means", "kmeans");
    return word.equals("kmeans")
        ? Optional.of(Init.KMEANS_PARALLEL)
        : Arrays.stream(Init.values()).filter(way -> way.toString().equals(word)).findFirst();
  }
}
