package dev.covey.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.LabelledRows;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.quality.Quality;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Secrets;
import java.time.Instant;
import java.util.TreeSet;

/** Fits a job to prepared rows, and says in the summary what was found. */
public final class Trainer {
  private Trainer() {}

  public static Outcome train(Run run, Prepared prepared, Job job) {
    Summary summary = run.summary();
    Job.Result result = run.during(Run.Phase.FIT, () -> job.train(new Training(run, prepared)));
    Fitted fitted = result.fitted();
    summary.put("k", fitted.k());
    return run.during(
        Run.Phase.MEASURE,
        () -> {
          LabelledRows labelled = result.labelled().get();
          Occupancy occupancy = Occupancy.of(labelled, fitted.k());
          occupancy.describe(summary);
          Quality.describe(
              run,
              prepared,
              labelled.points(),
              fitted.k(),
              fitted.distance(prepared.space()),
              result.means());
          ObjectNode options = (ObjectNode) Json.of(job.options());
          ModelBundle model =
              new ModelBundle(
                  fitted,
                  prepared.space(),
                  options.put("seed", run.seed()),
                  provenance(run, prepared),
                  occupancy.toJson());
          return new Outcome(model, labelled);
        });
  }

  /** Says in the summary which rows and columns were used. */
  public static void describe(Prepared prepared, Summary summary) {
    summary
        .put("rows.read", prepared.rowsRead())
        .put("rows.clustered", prepared.rowsRead() - prepared.rowsSkipped())
        .put("rows.skipped", prepared.rowsSkipped())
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

  private static JsonNode provenance(Run run, Prepared prepared) {
    return Json.object()
        .put("fittedAt", Instant.now().toString())
        .put("input", Secrets.redact(prepared.table().name()))
        .put("rows", prepared.rowsRead() - prepared.rowsSkipped())
        .put("sparkVersion", run.spark().context().version())
        .put("javaVersion", System.getProperty("java.version"));
  }

  /** A model, and the rows with its clusters, which last as long as the prepared data. */
  public record Outcome(ModelBundle model, LabelledRows labelled) {}
}
