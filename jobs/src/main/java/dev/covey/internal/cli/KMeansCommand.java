package dev.covey.internal.cli;

import dev.covey.core.ClusterCount;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.internal.job.Job;
import dev.covey.internal.kmeans.KMeansJob;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "kmeans",
    description = "k-means: round clusters around centres.",
    footer = {
      "  covey kmeans --input examples/faithful.csv --k 2 --output out",
      "  covey kmeans --input sales.parquet --k 2..12 --scale standard --output segments",
      "  covey kmeans --input today.csv --init yesterday --output today"
    })
final class KMeansCommand extends FitCommand {
  private static final KMeansOptions DEFAULTS = KMeansOptions.of(1);

  @Mixin private CountFlags count;
  @Mixin private StartFlags start;

  @Option(names = "--metric", paramLabel = "NAME", description = "euclidean (default) or cosine.")
  private Metric metric = DEFAULTS.metric();

  @Option(names = "--restarts", paramLabel = "N", description = "Starts to keep the best of (1).")
  private int restarts = DEFAULTS.restarts();

  @Option(names = "--max-iter", paramLabel = "N", description = "The most iterations (300).")
  private int maxIterations = DEFAULTS.maxIterations();

  @Option(
      names = "--tol",
      paramLabel = "X",
      description =
          "Stop when the centres' summed squared movement, relative to the mean feature variance, is this small (1e-4). At 0, when no label changes.")
  private double tolerance = DEFAULTS.tolerance();

  @Override
  Job job(Invocation invocation) throws IOException {
    Optional<StartingCenters> given = start.centers(invocation);
    ClusterCount k = count.orThatOf(given);
    return new KMeansJob(
        new KMeansOptions(
            k,
            metric,
            start.method().orElse(DEFAULTS.init()),
            List.of(),
            restarts,
            maxIterations,
            tolerance,
            invocation.seed()),
        given);
  }
}
