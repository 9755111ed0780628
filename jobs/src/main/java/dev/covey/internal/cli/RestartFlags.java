package dev.covey.internal.cli;

import picocli.CommandLine.Option;

/** How often, and for how long, a mixture or fuzzy c-means runs. */
final class RestartFlags {
  @Option(names = "--restarts", paramLabel = "N", description = "Starts to keep the best of (1).")
  int restarts = 1;

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations (300).")
  int maxIterations = 300;
}
