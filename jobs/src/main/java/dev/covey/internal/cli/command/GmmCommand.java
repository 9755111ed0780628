package dev.covey.internal.cli.command;

import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.Init;
import dev.covey.core.local.LocalGaussianMixture;
import dev.covey.internal.gmm.FittedMixture;
import dev.covey.internal.gmm.GmmJob;
import dev.covey.internal.job.Job;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.start.StartingCenters;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "gmm",
    description = "Gaussian mixture: elliptical clusters, with probabilities and an outlier score.",
    footer = {
      "  covey gmm --input examples/faithful.csv --k 2 --output out",
      "  covey gmm --input sales.parquet --k 1..8 --covariance auto --output segments",
      "  covey gmm --input today.csv --init yesterday --output today"
    })
final class GmmCommand extends IterativeCommand {
  private static final GmmOptions DEFAULTS = GmmOptions.of(1);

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
    Optional<StartingCenters> given = given(invocation);
    Covariance usual =
        given
            .flatMap(StartingCenters::model)
            .map(ModelBundle::fitted)
            .map(
                fitted ->
                    fitted instanceof FittedMixture earlier ? earlier.mixture().shape() : null)
            .orElse(DEFAULTS.covariance());
    GmmOptions options = options(GmmOptions::of, given, invocation);
    return new GmmJob(
        options
            .withCovariance(covariance == null ? usual : covariance)
            .withRegularization(regularization)
            .withTolerance(tolerance),
        given);
  }

  @Override
  void warmUp(double[][] rows) {
    LocalGaussianMixture.fit(
        rows,
        GmmOptions.of(4)
            .withInit(Init.RANDOM)
            .withRestarts(1)
            .withMaxIterations(6)
            .withCovariance(covariance == null ? DEFAULTS.covariance() : covariance));
  }
}
