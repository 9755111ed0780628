package dev.covey.internal.cli.command;

import dev.covey.core.SomOptions;
import dev.covey.internal.job.Job;
import dev.covey.internal.som.SomJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "som",
    description =
        "A self-organising map: a grid of units, on which similar rows land near one another.",
    footer = {
      "  covey som --input examples/faithful.csv --grid 6x4 --scale standard --output map",
      "  covey som --input sensors.parquet --grid 30x20 --max-iter 120 --output map"
    })
final class SomCommand extends FitCommand {
  @Option(
      names = "--grid",
      paramLabel = "COLUMNSxROWS",
      description = "The size of the map (10x10).")
  private String grid = "10x10";

  @Option(
      names = "--max-iter",
      paramLabel = "N",
      description =
          "Passes over the data (60). The neighbourhood shrinks during the first two thirds.")
  private int maxIterations = SomOptions.defaults().maxIterations();

  @Override
  Job job(Invocation invocation) {
    return new SomJob(
        SomOptions.parse(grid).withMaxIterations(maxIterations).withSeed(invocation.seed()));
  }
}
