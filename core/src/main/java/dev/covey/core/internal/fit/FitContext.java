package dev.covey.core.internal.fit;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import dev.covey.core.internal.space.FeatureSpace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All that a fit may use besides its rows and its options. It takes nothing from the JVM, so that
 * it can be one of many inside a Spark task.
 *
 * @param space that the rows were brought into
 * @param loop shows progress, and keeps checkpoints
 * @param figures where it leaves what it has to say
 */
public record FitContext(
    FeatureSpace space,
    Site site,
    Loop loop,
    Budget budget,
    Figures figures,
    Optional<EarlierModel> earlier) {
  /** Runs a method within the budget. */
  public <O> Fit fit(Method<O> method, Points points, O options) {
    Fit fit = budget.spend(() -> method.fit(points, options, this));
    int found = fit.model().k();
    if (method.options().value(options, "k") instanceof ClusterCount asked
        && !asked.isSweep()
        && found < asked.largest()) {
      figures.warn(
          "The data has only %s distinct points, so there are %s clusters and not %s."
              .formatted(found, found, asked));
    }
    return fit;
  }

  /** Seeds, unless a checkpoint has the result, and divides that into the restarts of each k. */
  public List<List<Block>> seeds(Points points, int restarts, Supplier<List<Block>> seeding) {
    List<Block> all = site.seeding(() -> loop.seeds(points, seeding));
    return IntStream.range(0, all.size() / restarts)
        .mapToObj(k -> all.subList(k * restarts, (k + 1) * restarts))
        .toList();
  }

  /**
   * Fits the candidates for k and returns the chosen one: by silhouette, unless the count says not.
   */
  public <M> M choose(
      Points points, ClusterCount count, Distance distance, long seed, Candidate.Fitter<M> fitter) {
    Selection<M> selection =
        Selection.choose(points, distance, count, Criterion.SILHOUETTE, seed, loop, fitter);
    describe(selection);
    return selection.chosen().model();
  }

  /** Gives the table of scores and its curve, if there was a choice. */
  public void describe(Selection<?> selection) {
    selection.warnings().forEach(figures::warn);
    if (selection.table().isEmpty()) {
      return;
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    selection
        .table()
        .forEach(
            (k, scores) -> {
              Map<String, Object> row = new LinkedHashMap<>(Map.of("k", k));
              row.putAll(scores);
              row.put("chosen", k == selection.k());
              rows.add(row);
            });
    String criterion = selection.criterion().toString();
    String score = rows.get(0).containsKey(criterion) ? criterion : Candidate.OBJECTIVE;
    figures
        .put("chooseBy", criterion)
        .put(Figure.SWEEP, rows)
        .draw(
            new Drawing.Curve(
                "sweep",
                "Choice of k",
                "Each candidate's score. The choice was made by "
                    + criterion.replace("bic", "BIC")
                    + ".",
                new Drawing.Axis(
                    "k",
                    selection.table().keySet().stream().mapToDouble(k -> k).toArray(),
                    selection.k()),
                new Drawing.Axis(
                    score.replace("bic", "BIC"),
                    selection.table().values().stream()
                        .mapToDouble(scores -> scores.getOrDefault(score, Double.NaN))
                        .toArray())));
  }
}
