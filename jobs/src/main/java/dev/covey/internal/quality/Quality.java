package dev.covey.internal.quality;

import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Contingency;
import dev.covey.core.internal.quality.QualityMeasures;
import dev.covey.core.internal.quality.Scatter;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.support.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The measures that every fit reports, and that {@code evaluate} reports of any clustering. */
public final class Quality {
  private static final int PLOTTED_VALUES = 50;
  private static final int MOST_PLOTTED_CLUSTERS = 1_000;
  private static final int MOST_TABLE_CELLS = 250_000;

  private Quality() {}

  /**
   * QualityMeasures the rows in their own metric. The summary must already hold the noise, if any.
   */
  public static QualityMeasures describe(Run run, Prepared prepared, Points labelled, int k) {
    return describe(run, prepared, labelled, k, prepared.space().distance(), null);
  }

  /**
   * As above, for a run whose distance may not be that of its feature space, or that knows the
   * clusters' means.
   */
  public static QualityMeasures describe(
      Run run,
      Prepared prepared,
      Points labelled,
      int k,
      Distance distance,
      @Nullable Supplier<Scatter.Means> means) {
    Summary summary = run.summary();
    long clustered = labelled.rows() - summary.get("noise").asLong();
    QualityMeasures measures =
        QualityMeasures.of(labelled, k, clustered, distance, run.seed(), means);
    measures.figures().forEach((name, figure) -> summary.put("metrics." + name, figure));
    measures.warnings().forEach(summary::warn);
    run.details()
        .set(
            "silhouettes",
            Json.of(
                measures.silhouette().profiles(PLOTTED_VALUES).stream()
                    .limit(MOST_PLOTTED_CLUSTERS)
                    .map(
                        profile ->
                            Map.of(
                                "cluster",
                                profile.cluster(),
                                "mean",
                                profile.mean(),
                                "values",
                                profile.quantiles()))
                    .toList()));
    Contingency contingency = measures.contingency();
    if (contingency != null) {
      tabulate(contingency.cells(), prepared.clusterNames(), summary);
    }
    return measures;
  }

  /** One row for each class and one column for each cluster. */
  private static void tabulate(
      List<Contingency.Cell> cells, List<String> clusterNames, Summary summary) {
    List<String> classes = cells.stream().map(Contingency.Cell::label).distinct().sorted().toList();
    int[] clusters =
        cells.stream().mapToInt(Contingency.Cell::cluster).distinct().sorted().toArray();
    if ((long) classes.size() * clusters.length > MOST_TABLE_CELLS) {
      summary.warn(
          "The table of "
              + classes.size()
              + " classes by "
              + clusters.length
              + " clusters is too large for the summary. Group the assignments by both to get it.");
      return;
    }
    Number[][] counts = new Number[classes.size()][clusters.length];
    Arrays.stream(counts).forEach(row -> Arrays.fill(row, 0));
    for (Contingency.Cell cell : cells) {
      long whole = Math.round(cell.weight());
      counts[Collections.binarySearch(classes, cell.label())][
              Arrays.binarySearch(clusters, cell.cluster())] =
          cell.weight() == (double) whole ? (Number) whole : (Number) cell.weight();
    }
    List<String> names =
        Arrays.stream(clusters)
            .mapToObj(
                cluster ->
                    cluster < 0 || clusterNames.isEmpty()
                        ? String.valueOf(cluster)
                        : clusterNames.get(cluster))
            .toList();
    summary
        .put("contingency.classes", classes)
        .put("contingency.clusters", names)
        .put("contingency.counts", counts);
  }
}
