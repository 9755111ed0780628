package dev.covey.internal.cli.command;

import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.core.local.LocalKMeans;
import dev.covey.internal.job.Job;
import dev.covey.internal.kmeans.KMeansJob;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "kmeans",
    description = "k-means: round clusters around centres.",
    footer = {
      "  covey kmeans --input examples/faithful.csv --k 2 --output out",
      "  covey kmeans --input sales.parquet --k 2..12 --scale standard --output segments",
      "  covey kmeans --input today.csv --init yesterday --output today"
    })
final class KMeansCommand extends IterativeCommand {
  private static final KMeansOptions DEFAULTS = KMeansOptions.of(1);

  @Option(names = "--metric", paramLabel = "NAME", description = "euclidean (default) or cosine.")
  private Metric metric = DEFAULTS.metric();

  @Option(
      names = "--tol",
      paramLabel = "X",
      description =
          "Stop when the centres' summed squared movement, relative to the mean feature variance, is this small (1e-4). At 0, when no label changes.")
  private double tolerance = DEFAULTS.tolerance();

  @Override
  Job job(Invocation invocation) throws IOException {
    Optional<StartingCenters> given = given(invocation);
    KMeansOptions options = options(KMeansOptions::of, given, invocation);
    return new KMeansJob(options.withMetric(metric).withTolerance(tolerance), given);
  }

  @Override
  void warmUp(double[][] rows) {
    LocalKMeans.fit(
        rows,
        KMeansOptions.of(1 + rows.length / 16)
            .withInit(rows.length < 100 ? Init.KMEANS_PARALLEL : Init.RANDOM)
            .withMaxIterations(6));
  }
}
