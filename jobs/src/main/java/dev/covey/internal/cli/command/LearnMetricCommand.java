package dev.covey.internal.cli.command;

import dev.covey.core.FeatureOptions;
import dev.covey.core.MetricForm;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.learn.Learned;
import dev.covey.internal.learn.Pairs;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "learn-metric",
    description =
        "Learns a metric that keeps similar pairs of rows close and dissimilar ones apart.",
    footer = {
      "  covey learn-metric --input people.csv --id id --pairs pairs.csv --output metric",
      "  covey kmeans --input people.csv --id id --k 4 --learned-metric metric --output out"
    })
final class LearnMetricCommand extends TableCommand {

  @Option(
      names = "--pairs",
      required = true,
      paramLabel = "FILE",
      description = "A table of id1, id2 and relation, which is similar or dissimilar.")
  private String pairs = "";

  @Option(
      names = "--form",
      paramLabel = "NAME",
      description = "diagonal, a weight for each feature (default), or full, any linear map.")
  private MetricForm form = MetricForm.DIAGONAL;

  @Override
  String otherInput() {
    return pairs;
  }

  @Override
  void run(Invocation invocation) throws IOException {
    FeatureOptions options = features();
    Supplier<Table> table = table(invocation);
    Learned.requireIds(options);
    Location model = invocation.output().child("model");
    Learned learned =
        Learned.from(invocation.run(), table, options, Pairs.read(invocation.spark(), pairs), form);
    learned.save(model);
    if (invocation.wantsReport()) {
      learned.report(invocation.run(), invocation.commandLine(), invocation.output().staged());
    }
  }
}
