package dev.covey.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The charts that need only a run's summary and its method's details. Each is added if its numbers
 * are there.
 */
final class FitCharts {
  private static final int MOST_SILHOUETTES = 500;

  private FitCharts() {}

  /** The charts that show how the method chose its settings, and how its fit went. */
  static void add(Page page, JsonNode summary, JsonNode details) {
    sweep(page, summary);
    kDistances(page, summary, Nodes.numbers(details.path("kDistances")));
    eigenvalues(page, summary, Nodes.numbers(details.path("eigenvalues")));
    convergence(page, summary);
  }

  static void silhouette(Page page, JsonNode summary, JsonNode details) {
    List<JsonNode> clusters =
        Nodes.items(details.path("silhouettes"))
            .filter(cluster -> !cluster.path("values").isEmpty())
            .toList();
    if (clusters.isEmpty()) {
      return;
    }
    Chart chart =
        Chart.of(
            "silhouette",
            "silhouette",
            "Silhouettes",
            "Near 1, a row sits well inside its cluster. Below 0, it is nearer to another one."
                + (clusters.size() > MOST_SILHOUETTES
                    ? " The first " + MOST_SILHOUETTES + " clusters are shown."
                    : ""));
    chart.data().put("mean", summary.at("/metrics/silhouette").asDouble());
    ArrayNode groups = chart.data().putArray("groups");
    for (JsonNode cluster : clusters.subList(0, Math.min(clusters.size(), MOST_SILHOUETTES))) {
      int number = cluster.path("cluster").asInt();
      ObjectNode group =
          groups.addObject().put("cluster", number).put("mean", cluster.path("mean").asDouble());
      group.put("size", summary.path("sizes").path(number).asDouble(1));
      Chart.addRounded(group.putArray("values"), Nodes.numbers(cluster.path("values")));
    }
    page.chart(chart);
  }

  /** A self-organising map's U-matrix, and beside it the rows that each unit holds. */
  static void map(Page page, JsonNode summary, JsonNode details) {
    double[][] heights = Nodes.matrix(details.path("uMatrix"));
    if (heights.length == 0) {
      return;
    }
    double[][] clusters = Nodes.matrix(summary.path("grid"));
    double[][] sizes =
        Arrays.stream(clusters)
            .map(
                row ->
                    Arrays.stream(row)
                        .map(cluster -> summary.path("sizes").path((int) cluster).asDouble())
                        .toArray())
            .toArray(double[][]::new);
    page.chart(
        UnitGrid.chart(
            "u-matrix",
            "U-matrix",
            "The distance from each unit to those around it. Pale basins are groups, and dark ridges part them.",
            "distance to neighbours",
            heights,
            clusters));
    page.chart(
        UnitGrid.chart(
            "hits",
            "Rows on the map",
            "The number of rows that each unit matches best.",
            "rows",
            sizes,
            clusters));
  }

  private static void sweep(Page page, JsonNode summary) {
    JsonNode candidates = summary.path("sweep");
    if (candidates.size() < 2) {
      return;
    }
    boolean byEps = candidates.path(0).has("eps");
    String setting = byEps ? "eps" : "k";
    String criterion = summary.path("chooseBy").asText();
    String score = byEps ? "clusters" : candidates.path(0).has(criterion) ? criterion : "objective";
    Chart chart =
        Chart.curve(
            "sweep",
            "Choice of " + setting,
            byEps
                ? "The number of clusters at each eps that was tried."
                : "Each candidate's score. The choice was made by " + Text.words(criterion) + ".",
            setting,
            Text.words(score),
            column(candidates, setting),
            column(candidates, score));
    double chosen = summary.path(setting).asDouble();
    chart.data().put("markX", chosen).put("markLabel", setting + " = " + Text.number(chosen));
    page.chart(chart);
  }

  private static double[] column(JsonNode rows, String name) {
    return Nodes.items(rows).mapToDouble(row -> Nodes.number(row.path(name))).toArray();
  }

  private static void kDistances(Page page, JsonNode summary, double[] distances) {
    if (distances.length < 2) {
      return;
    }
    double[] percentiles =
        IntStream.range(0, distances.length)
            .mapToDouble(at -> 100.0 * at / (distances.length - 1))
            .toArray();
    Chart chart =
        Chart.curve(
            "k-distances",
            "k-distance curve",
            "The radius within which each row has enough neighbours. Rows under the line are core points.",
            "percentile of rows",
            "distance",
            percentiles,
            distances);
    double eps = summary.path("eps").asDouble();
    chart.data().put("markY", eps).put("markLabel", "eps = " + Text.number(eps));
    page.chart(chart);
  }

  private static void eigenvalues(Page page, JsonNode summary, double[] values) {
    if (values.length == 0) {
      return;
    }
    Chart chart =
        Chart.curve(
            "eigenvalues",
            "Eigenvalues",
            "Each well-separated group adds an eigenvalue near 1. A drop just after k supports that k.",
            "rank",
            "eigenvalue",
            fromOne(values.length),
            values);
    chart
        .data()
        .put("markX", summary.path("k").asInt())
        .put("markLabel", "k = " + summary.path("k").asInt());
    page.chart(chart);
  }

  private static void convergence(Page page, JsonNode summary) {
    double[] history = Nodes.numbers(summary.path("history"));
    if (history.length == 0) {
      return;
    }
    JsonNode converged = summary.path("converged");
    String ending =
        !converged.isBoolean()
            ? "The fit ran for "
            : converged.asBoolean()
                ? "The fit settled after "
                : "The fit was still moving when it stopped after ";
    page.chart(
        Chart.curve(
            "convergence",
            "Convergence",
            ending + Phrases.count(history.length, "iteration") + ".",
            "iteration",
            summary.has("logLikelihood") ? "log-likelihood" : "objective",
            fromOne(history.length),
            history));
  }

  private static double[] fromOne(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }
}
