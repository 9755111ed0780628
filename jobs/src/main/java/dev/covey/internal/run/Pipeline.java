package dev.covey.internal.run;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.Needs;
import dev.covey.internal.assign.Assignments;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.write.Splice;
import dev.covey.internal.io.write.TableWriter;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.spark.Leases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;

/** The way of a table through a run: read, prepare, fit or load, measure, assign, write. */
public final class Pipeline {
  private Pipeline() {}

  /** Reads a table into cached blocks, which the caller closes. */
  public static Prepared prepare(
      Run run, Supplier<Table> table, FeatureOptions features, Needs needs) {
    return described(run, () -> Prepared.of(table.get(), features, needs));
  }

  /** Writes the assignments and the model, and returns any warnings. */
  public static List<String> write(
      Run run, Prepared prepared, Trainer.Outcome outcome, Destination destination) {
    return run.during(
        Run.Phase.WRITE,
        () -> {
          List<String> warnings = writeAssignments(prepared, outcome, destination);
          ModelFiles.write(outcome.model(), run.spark(), destination.directory().child("model"));
          return warnings;
        });
  }

  private static List<String> writeAssignments(
      Prepared prepared, Trainer.Outcome outcome, Destination destination) {
    List<String> warnings = new ArrayList<>();
    Table table = prepared.table();
    Path directory = destination.directory().child("assignments").path();
    try (Leases leases = new Leases()) {
      Assignments assignments =
          Assignments.of(
              table.schema(),
              outcome.model().fitted().columns(),
              destination.clusterColumn(),
              prepared.rowsSkipped() > 0);
      Optional<Splice> splice = Splice.of(table, assignments.schema(), destination.format());
      if (splice.isPresent()) {
        splice
            .get()
            .write(assignments.cells(Relabelling.of(prepared, outcome, false, leases)), directory);
      } else {
        TableWriter.write(
                table,
                assignments.schema(),
                assignments.rows(Relabelling.of(prepared, outcome, true, leases)),
                directory,
                destination.format())
            .forEach(warnings::add);
      }
      if (!assignments.stem().equals(destination.clusterColumn())) {
        warnings.add(
            "The input already has a column like '%s', so the added columns start with '%s'."
                .formatted(destination.clusterColumn(), assignments.stem()));
      }
    }
    return warnings;
  }

  /** Reads a table into cached blocks in a model's space, which the caller closes. */
  public static Prepared prepareFor(
      Run run, Supplier<Table> table, FeatureOptions features, ModelBundle model) {
    return described(
        run, () -> Prepared.with(table.get(), features, model.fitted().needs(), model.space()));
  }

  /** Labels prepared rows with a stored model, and compares them with its training rows. */
  public static Trainer.Outcome predict(Run run, Prepared prepared, ModelBundle model) {
    run.summary().put("method", model.fitted().method().name());
    model
        .fitted()
        .centers()
        .ifPresent(centers -> run.summary().putCenters(centers, prepared.space()));
    return Trainer.measure(
        run,
        prepared,
        new Fit(model.fitted()),
        occupancy -> {
          Drift.describe(model.baseline(), occupancy, run.summary());
          return model;
        });
  }

  private static Prepared described(Run run, Run.Work<Prepared> reading) {
    Prepared prepared = run.during(Run.Phase.READ, reading);
    describe(prepared, run.summary());
    return prepared;
  }

  /** Says in the summary which rows and columns were used. */
  private static void describe(Prepared prepared, Summary summary) {
    summary
        .put("rows.read", prepared.rowsRead())
        .put(Figure.ROWS_CLUSTERED, prepared.rowsRead() - prepared.rowsSkipped())
        .put(Figure.ROWS_SKIPPED, prepared.rowsSkipped())
        .put("features", prepared.space().names())
        .put("kernel", String.join(", ", new TreeSet<>(prepared.kernels())));
    if (!prepared.leftOut().isEmpty()) {
      summary.put("leftOut", prepared.leftOut());
    }
    prepared.warnings().forEach(summary::warn);
    if (prepared.kernels().contains("scalar")) {
      summary.warn(
          "Some tasks ran without the Vector API: the answer is the same, but slower. Add --add-modules=jdk.incubator.vector to spark.executor.extraJavaOptions (in local mode, to --driver-java-options).");
    }
  }
}
