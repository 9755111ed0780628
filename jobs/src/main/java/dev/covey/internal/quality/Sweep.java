package dev.covey.internal.quality;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.support.Json;
import java.util.ArrayList;
import java.util.List;

/** How a job that takes {@code --k} fits one value of it, or chooses among several. */
public final class Sweep {
  private Sweep() {}

  /** Fits the candidates and returns the chosen one: by silhouette, unless the count says not. */
  public static <M> Candidate<M> choose(
      Training training,
      ClusterCount count,
      Distance distance,
      long seed,
      Candidate.Fitter<M> fitter) {
    training.requireRows(count.largest());
    Selection<M> selection =
        Selection.choose(
            training.points(),
            distance,
            count,
            Criterion.SILHOUETTE,
            seed,
            training.run().loop(),
            fitter);
    describe(selection, training.summary());
    return selection.chosen();
  }

  /** Puts the table of scores into the summary, if there was a choice. */
  public static void describe(Selection<?> selection, Summary summary) {
    selection.warnings().forEach(summary::warn);
    if (selection.table().isEmpty()) {
      return;
    }
    List<ObjectNode> rows = new ArrayList<>();
    selection
        .table()
        .forEach(
            (k, scores) -> {
              ObjectNode row = Json.object().put("k", k);
              scores.forEach(row::put);
              rows.add(row.put("chosen", k == selection.k()));
            });
    summary.put("chooseBy", selection.criterion()).put("sweep", rows);
  }
}
