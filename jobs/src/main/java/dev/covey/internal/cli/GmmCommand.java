package dev.covey.internal.cli;

import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.internal.gmm.FittedMixture;
import dev.covey.internal.gmm.GmmJob;
import dev.covey.internal.job.Job;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.model.TrainedModel;
import dev.covey.internal.start.StartingCenters;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gmm",
    description = "Gaussian mixture: elliptical clusters, with probabilities and an outlier score.",
    footer = {
      "  covey gmm --input examples/faithful.csv --k 2 --output out",
      "  covey gmm --input sales.parquet --k 1..8 --covariance auto --output segments",
      "  covey gmm --input today.csv --init yesterday --output today"
    })
final class GmmCommand extends FitCommand {
  private static final GmmOptions DEFAULTS = GmmOptions.of(1);

  @Mixin private CountFlags count;
  @Mixin private StartFlags start;
  @Mixin private RestartFlags runs;

  @Option(
      names = "--covariance",
      paramLabel = "SHAPE",
      description =
          "full, diag, tied, spherical, or auto to choose by BIC. Default: full, or that of the mixture given to --init.")
  private @Nullable Covariance covariance;

  @Option(
      names = "--reg",
      paramLabel = "X",
      description =
          "What to add to each covariance's diagonal, relative to the feature's variance (1e-6).")
  private double regularization = DEFAULTS.regularization();

  @Option(
      names = "--tol",
      paramLabel = "X",
      description = "Stop when the mean log-likelihood gains no more than this (1e-6).")
  private double tolerance = DEFAULTS.tolerance();

  @Override
  Job job(Invocation invocation) throws IOException {
    Optional<StartingCenters> given = start.centers(invocation);
    Optional<TrainedModel> earlier = Optional.empty();
    if (given.isPresent()
        && ModelFiles.find(Location.of(given.get().path(), invocation.spark())).isPresent()) {
      earlier =
          Optional.of(ModelFiles.read(invocation.spark(), given.get().path()))
              .filter(model -> model.fitted() instanceof FittedMixture);
    }
    Covariance usual =
        earlier
            .map(model -> ((FittedMixture) model.fitted()).mixture().shape())
            .orElse(DEFAULTS.covariance());
    GmmOptions options =
        new GmmOptions(
            count.orThatOf(given),
            covariance == null ? usual : covariance,
            regularization,
            start.method().orElse(DEFAULTS.init()),
            List.of(),
            runs.restarts,
            runs.maxIterations,
            tolerance,
            invocation.seed());
    return new GmmJob(options, given, earlier);
  }
}
