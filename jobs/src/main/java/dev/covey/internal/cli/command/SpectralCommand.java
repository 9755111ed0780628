package dev.covey.internal.cli.command;

import dev.covey.core.InvalidInputException;
import dev.covey.core.SpectralOptions;
import dev.covey.internal.job.Job;
import dev.covey.internal.spectral.SpectralJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "spectral",
    description = "Spectral clustering: connected shapes, such as rings and spirals.",
    footer = {
      "  covey spectral --input examples/faithful.csv --k 2 --scale standard --output out",
      "  covey spectral --input points.parquet --k 3 --sigma 0.2 --sample 5000 --output shapes"
    })
final class SpectralCommand extends FitCommand {
  @Mixin private CountFlags count;
  @Mixin private MetricFlags pairs;

  @Option(
      names = "--sigma",
      paramLabel = "X",
      description =
          "The width of the Gaussian affinity in the scaled space, or auto (default) to search for it.")
  private String sigma = "auto";

  @Override
  Job job(Invocation invocation) {
    SpectralOptions options =
        pairs.applyTo(SpectralOptions.of(count.required())).withSeed(invocation.seed());
    return new SpectralJob(sigma.equalsIgnoreCase("auto") ? options : options.withSigma(width()));
  }

  private double width() {
    try {
      return Double.parseDouble(sigma);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--sigma cannot be '" + sigma + "'. Give a number above 0, or auto.", e);
    }
  }
}
