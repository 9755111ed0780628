package dev.covey.internal.cli.command;

import dev.covey.core.FeatureOptions;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.job.Job;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.run.Destination;
import dev.covey.internal.run.Pipeline;
import dev.covey.internal.run.Trainer;
import java.io.IOException;
import java.util.function.Supplier;

/** A command that fits a model to a table. A method adds its own options, and builds its job. */
abstract class FitCommand extends LabelCommand {
  /** Should ask for Spark only if it has to read something, so that wrong options fail fast. */
  abstract Job job(Invocation invocation) throws IOException;

  /** Runs the kernels of the method on a few rows, for the {@link WarmUp}. */
  void warmUp(double[][] rows) {}

  /** Reads the rows, after {@link #job} has been called. */
  Prepared prepare(Invocation invocation, Supplier<Table> table, FeatureOptions options, Job job)
      throws IOException {
    return Pipeline.prepare(invocation.run(), table, options, job.needs());
  }

  @Override
  final void run(Invocation invocation) throws IOException {
    FeatureOptions options = features.options();
    Supplier<Table> table = table(invocation);
    Job job = job(invocation);
    WarmUp.method(input.input(), this::warmUp);
    Destination destination = destination(invocation);
    try (Prepared prepared = prepare(invocation, table, options, job)) {
      // A format that these rows cannot have is refused before the long work.
      destination.format().formatFor(prepared.table());
      invocation.checkpoint(prepared.points(), job.options());
      Trainer.Outcome outcome = Trainer.train(invocation.run(), prepared, job);
      try {
        write(invocation, prepared, outcome, destination);
        outcome.model().fitted().writeFiles(destination.directory().staged());
      } finally {
        outcome.model().fitted().release();
      }
    }
  }
}
