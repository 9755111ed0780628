package dev.covey.internal.cli.command;

import dev.covey.core.KMedoidsOptions;
import dev.covey.internal.job.Job;
import dev.covey.internal.kmedoids.KMedoidsJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "kmedoids",
    description = "k-medoids: clusters around real rows, on any metric.",
    footer = {
      "  covey kmedoids --input examples/faithful.csv --k 2 --metric manhattan --output out",
      "  covey kmedoids --input customers.csv --id id --k 2..8 --metric gower --output segments"
    })
final class KMedoidsCommand extends FitCommand {
  @Mixin private CountFlags count;
  @Mixin private MetricFlags pairs;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Starts to keep the best of, each on its own sample if the rows need one (4).")
  private int restarts = KMedoidsOptions.of(1).restarts();

  @Override
  Job job(Invocation invocation) {
    KMedoidsOptions usual = KMedoidsOptions.of(count.required());
    return new KMedoidsJob(pairs.applyTo(usual).withRestarts(restarts).withSeed(invocation.seed()));
  }
}
