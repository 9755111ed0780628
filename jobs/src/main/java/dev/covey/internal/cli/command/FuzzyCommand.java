package dev.covey.internal.cli.command;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.Init;
import dev.covey.core.local.LocalFuzzyCMeans;
import dev.covey.internal.fuzzy.FuzzyJob;
import dev.covey.internal.job.Job;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fuzzy",
    description = "Fuzzy c-means: each row belongs to every cluster to some degree.",
    footer = {
      "  covey fuzzy --input examples/iris.csv --k 3 --output out",
      "  covey fuzzy --input genes.csv --k 4..12 --fuzziness 1.3 --scale standard --output out"
    })
final class FuzzyCommand extends IterativeCommand {
  private static final FuzzyOptions DEFAULTS = FuzzyOptions.of(1);

  @Option(
      names = "--fuzziness",
      paramLabel = "X",
      description = "Above 1 (2). Near 1 it is k-means; many features need a low value.")
  private double fuzziness = DEFAULTS.fuzziness();

  @Option(
      names = "--tol",
      paramLabel = "X",
      description =
          "Stop when the centres' summed squared movement, relative to the mean feature variance, is this small (1e-8).")
  private double tolerance = DEFAULTS.tolerance();

  @Override
  Job job(Invocation invocation) throws IOException {
    Optional<StartingCenters> given = given(invocation);
    FuzzyOptions options = options(FuzzyOptions::of, given, invocation);
    return new FuzzyJob(options.withFuzziness(fuzziness).withTolerance(tolerance), given);
  }

  @Override
  void warmUp(double[][] rows) {
    LocalFuzzyCMeans.fit(
        rows,
        FuzzyOptions.of(4)
            .withInit(Init.RANDOM)
            .withRestarts(1)
            .withMaxIterations(6)
            .withFuzziness(1.2));
  }
}
