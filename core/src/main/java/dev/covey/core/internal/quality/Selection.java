package dev.covey.core.internal.quality;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The choice of k. The candidates are fitted together, then scored on one shared sample, which is
 * all the rows up to {@value SilhouetteSample#EXACT_ROWS}.
 *
 * @param k the candidate that was chosen
 * @param table each candidate's scores by name, in the order of k; empty if there was no choice
 */
public record Selection<M>(
    Candidate<M> chosen,
    int k,
    Criterion criterion,
    Map<Integer, Map<String, Double>> table,
    List<String> warnings) {

  /**
   * Fits every candidate and chooses one.
   *
   * @param usual the criterion to use if {@code count} names none
   */
  public static <M> Selection<M> choose(
      Points points,
      Distance distance,
      ClusterCount count,
      Criterion usual,
      long seed,
      Loop loop,
      Candidate.Fitter<M> fitter) {
    int[] ks = count.candidates();
    Criterion criterion = count.criterion().orElse(usual);
    if (!count.isSweep()) {
      return new Selection<>(
          fitter.fit(points, ks, loop).get(0), ks[0], criterion, Map.of(), List.of());
    }
    requireSensible(criterion, distance, points.dimension());
    List<Candidate<M>> candidates = fitter.fit(points, ks, loop);
    SilhouetteSample sample =
        SilhouetteSample.draw(points, points.rows(), count.largest(), distance, seed);
    Scores<M> scores = new Scores<>(candidates, sample);
    int best =
        switch (criterion) {
          case SILHOUETTE -> highest(scores.column("silhouette"));
          case ELBOW -> highest(scores.put("elbow", bends(ks, scores.objectives())));
          case BIC -> highest(Arrays.stream(scores.bics()).map(bic -> -bic).toArray());
          case DBCV -> highest(scores.column(Candidate.DBCV));
          case GAP -> {
            Gap gap = Gap.of(sample, scores.scatters(), ks, fitter, seed);
            scores.put("gap", gap.values());
            scores.put("gapError", gap.errors());
            yield gap.choice();
          }
        };
    List<String> warnings = new ArrayList<>();
    if (best < 0) {
      warnings.add("No candidate of --k has a " + criterion + " score, so the smallest was taken.");
      best = 0;
    } else if (best == ks.length - 1) {
      warnings.add(
          "The chosen k, "
              + ks[best]
              + ", is the largest candidate. A larger one may score better: widen --k.");
    }
    Map<Integer, Map<String, Double>> table = new LinkedHashMap<>();
    for (int at = 0; at < ks.length; at++) {
      table.put(ks[at], scores.rows.get(at));
    }
    return new Selection<>(candidates.get(best), ks[best], criterion, table, warnings);
  }

  private static void requireSensible(Criterion criterion, Distance distance, int dimension) {
    if ((criterion == Criterion.GAP || criterion == Criterion.BIC)
        && !QualityMeasures.hasMeans(distance)) {
      throw new InvalidInputException(
          "--choose-by "
              + criterion
              + " needs rows that are plain coordinates, and those of this --metric are not."
              + " Use --choose-by silhouette or elbow.");
    }
    if (criterion == Criterion.GAP) {
      Gap.requirePossible(dimension);
    }
  }

  /**
   * How far the logarithm of each cost lies below the line from the first to the last. On the costs
   * themselves the first splits dwarf the rest, and the elbow of fifteen clusters is found at four.
   */
  static double[] bends(int[] ks, double[] costs) {
    double floor = 1e-12 * Arrays.stream(costs).max().orElseThrow() + Double.MIN_NORMAL;
    double[] logs = Arrays.stream(costs).map(cost -> Math.log(Math.max(cost, floor))).toArray();
    int last = ks.length - 1;
    double[] bends = new double[ks.length];
    for (int at = 1; at < last; at++) {
      double along = (double) (ks[at] - ks[0]) / (ks[last] - ks[0]);
      bends[at] = logs[0] + along * (logs[last] - logs[0]) - logs[at];
    }
    return bends;
  }

  /** The first of the highest scores, to within rounding; -1 if all are NaN. */
  public static int highest(double[] scores) {
    double top =
        Arrays.stream(scores).filter(score -> !Double.isNaN(score)).max().orElse(Double.NaN);
    return IntStream.range(0, scores.length)
        .filter(at -> scores[at] >= top - 1e-10 * Math.abs(top))
        .findFirst()
        .orElse(-1);
  }

  static Scatter scatter(Block block, int[] clusters) {
    int k = Arrays.stream(clusters).max().orElse(0) + 1;
    return Scatter.of(LocalPoints.of(block.withClusters(clusters)), Math.max(1, k));
  }

  /** The table, whose columns are filled in as the criterion needs them. */
  private static final class Scores<M> {
    private final SilhouetteSample sample;
    private final List<int[]> labellings;
    private final List<Silhouette> silhouettes;
    private final List<Map<String, Double>> rows = new ArrayList<>();

    Scores(List<Candidate<M>> candidates, SilhouetteSample sample) {
      this.sample = sample;
      labellings = candidates.stream().map(fit -> fit.labeler().clusters(sample.block())).toList();
      silhouettes = sample.score(labellings);
      candidates.forEach(fit -> rows.add(new LinkedHashMap<>(fit.figures())));
      put("silhouette", silhouettes.stream().mapToDouble(Silhouette::mean).toArray());
    }

    double[] objectives() {
      if (rows.get(0).containsKey(Candidate.OBJECTIVE)) {
        return column(Candidate.OBJECTIVE);
      }
      return put(
          Candidate.OBJECTIVE,
          QualityMeasures.hasMeans(sample.distance())
              ? scatters().stream().mapToDouble(Scatter::within).toArray()
              : silhouettes.stream().mapToDouble(Silhouette::dispersion).toArray());
    }

    double[] bics() {
      return rows.get(0).containsKey(Candidate.BIC)
          ? column(Candidate.BIC)
          : put(Candidate.BIC, scatters().stream().mapToDouble(Scatter::sphericalBic).toArray());
    }

    List<Scatter> scatters() {
      return labellings.stream().map(labels -> scatter(sample.block(), labels)).toList();
    }

    double[] column(String name) {
      return rows.stream().mapToDouble(row -> row.getOrDefault(name, Double.NaN)).toArray();
    }

    double[] put(String name, double[] column) {
      for (int at = 0; at < column.length; at++) {
        if (Double.isFinite(column[at])) {
          rows.get(at).put(name, column[at]);
        }
      }
      return column;
    }
  }
}
