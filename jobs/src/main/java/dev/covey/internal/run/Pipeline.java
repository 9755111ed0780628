package dev.covey.internal.run;

import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.job.Aside;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.model.ModelFiles;
import dev.covey.internal.prepare.Intake;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.prepare.pack.RawBlocks;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/** The way of a table through a run: read, prepare, fit or load, measure, assign, write. */
public final class Pipeline {
  private Pipeline() {}

  /** Reads a table into cached blocks, which the caller closes. */
  public static Prepared prepare(
      Run run, Supplier<Table> table, FeatureOptions features, Needs needs) {
    return described(run, () -> Prepared.of(table.get(), features, needs));
  }

  /**
   * Writes the assignments and, since either may keep only one core busy, the model beside them.
   * Returns any warnings.
   */
  public static List<String> write(
      Run run, Prepared prepared, Trainer.Outcome outcome, Destination destination) {
    return run.during(
        Run.Phase.WRITE,
        () -> {
          Location directory = destination.directory().child("model");
          try (Aside<Location> storing =
              Aside.start(
                  "covey-model", run.budget(), () -> store(outcome.model(), run, directory))) {
            try {
              return destination.writeAssignments(
                  prepared.table(),
                  outcome.model().fitted().columns(),
                  prepared.rowsSkipped() > 0,
                  withCells -> Relabelling.of(prepared, outcome, withCells));
            } finally {
              // Interrupted, its tasks would go on writing after the output has been cleared.
              storing.result();
            }
          }
        });
  }

  private static Location store(ModelBundle model, Run run, Location directory) {
    try {
      ModelFiles.write(model, run.spark(), directory);
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    describe(prepared.intake(), prepared.space(), run.summary());
    countRows(prepared.rowsRead(), prepared.rowsSkipped(), run.summary());
    prepared.warnings().forEach(run.summary()::warn);
    return prepared;
  }

  public static void countRows(long read, long skipped, Summary summary) {
    summary
        .put("rows.read", read)
        .put(Figure.ROWS_CLUSTERED, read - skipped)
        .put(Figure.ROWS_SKIPPED, skipped);
  }

  /** Says in the summary which columns were used, and by which kernels. */
  public static void describe(Intake intake, FeatureSpace space, Summary summary) {
    RawBlocks raw = intake.raw();
    countRows(raw.survey().rows, raw.survey().skipped(), summary);
    summary.put("features", space.names()).put("kernel", String.join(", ", raw.survey().kernels));
    String version = intake.table().version();
    if (version != null) {
      summary.put(Trainer.INPUT_VERSION, version);
    }
    if (!raw.leftOut().isEmpty()) {
      summary.put("leftOut", raw.leftOut());
    }
    if (raw.survey().kernels.contains("scalar")) {
      summary.warn(
          "Some tasks ran without the Vector API: the answer is the same, but slower. Add --add-modules=jdk.incubator.vector to spark.executor.extraJavaOptions (in local mode, to --driver-java-options).");
    }
  }
}
