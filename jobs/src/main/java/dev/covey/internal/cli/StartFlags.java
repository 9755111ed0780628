package dev.covey.internal.cli;

import dev.covey.core.Init;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Where an iterative method starts. */
final class StartFlags {
  @Option(
      names = "--init",
      paramLabel = "HOW",
      description =
          "'kmeans||' (default), kmeans++, random, or a path: a CSV file of centres or an earlier run, whose cluster numbers are kept.")
  private String init = Init.KMEANS_PARALLEL.toString();

  /** The way of seeding, unless --init is a path. */
  Optional<Init> method() {
    String word = init.toLowerCase(Locale.ROOT).replace("k-means", "kmeans");
    return word.equals("kmeans")
        ? Optional.of(Init.KMEANS_PARALLEL)
        : Arrays.stream(Init.values()).filter(way -> way.toString().equals(word)).findFirst();
  }

  Optional<StartingCenters> centers(Invocation invocation) throws IOException {
    return method().isPresent()
        ? Optional.empty()
        : Optional.of(StartingCenters.read(invocation.spark(), init));
  }
}
