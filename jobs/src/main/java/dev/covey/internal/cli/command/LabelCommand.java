package dev.covey.internal.cli.command;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.write.WriteOptions;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.report.Report;
import dev.covey.internal.run.Destination;
import dev.covey.internal.run.Pipeline;
import dev.covey.internal.run.Trainer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that labels the rows of a table and writes them, with the model and the report. */
abstract class LabelCommand extends CoveyCommand {
  @Mixin InputOptions input;
  @Mixin FeatureFlags features;

  @Option(
      names = "--cluster-column",
      paramLabel = "NAME",
      description = "The stem of the added columns (cluster).")
  private String clusterColumn = "cluster";

  @Override
  List<String> inputs() {
    return Stream.concat(
            Stream.of(input.input()), Stream.ofNullable(features.options().learnedMetric()))
        .toList();
  }

  /** Checks the options for reading at once, and reads when asked. */
  final Supplier<Table> table(Invocation invocation) {
    ReadOptions options = input.readOptions();
    return () -> Tables.read(invocation.spark(), input.input(), options);
  }

  final Destination destination(Invocation invocation) throws IOException {
    if (clusterColumn.isBlank()) {
      throw new InvalidInputException("--cluster-column is empty. Give a name, such as segment.");
    }
    WriteOptions format = input.writeOptions();
    return new Destination(invocation.output(), format, clusterColumn);
  }

  static void write(
      Invocation invocation, Prepared prepared, Trainer.Outcome outcome, Destination destination) {
    Pipeline.write(invocation.run(), prepared, outcome, destination);
    if (invocation.wantsReport()) {
      Report.write(
          invocation.run(),
          prepared,
          outcome.labelled().points(),
          Optional.of(outcome.model().fitted()),
          invocation.commandLine(),
          destination.directory().staged());
    }
  }
}
