package dev.covey.internal.quality;

import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Contingency;
import dev.covey.core.internal.quality.QualityMeasures;
import dev.covey.core.internal.quality.Scatter;
import dev.covey.core.internal.quality.Silhouette;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.prepare.Prepared;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The measures that every fit reports, and that {@code evaluate} reports of any clustering. */
public final class Quality {
  public static final Figure<Silhouette> SILHOUETTE = Figure.hidden("silhouettes");
  public static final Figure<double[]> RADII = Figure.hidden("radii");
  public static final Figure<ClassTable> CLASSES = Figure.listed("contingency");

  private static final int MOST_TABLE_CELLS = 250_000;

  private Quality() {}

  /** The weight of each known class in each cluster, with a row for each class. */
  public record ClassTable(List<String> classes, List<String> clusters, Number[][] counts) {}

  /**
   * Measures rows whose k and noise are in the summary already.
   *
   * @param means of the clusters, if the fit knows them
   */
  public static QualityMeasures describe(
      Run run,
      Prepared prepared,
      Points labelled,
      Distance distance,
      @Nullable Supplier<Scatter.Means> means) {
    Summary summary = run.summary();
    long clustered = labelled.rows() - summary.find(Figure.NOISE).orElse(0L);
    QualityMeasures measures =
        QualityMeasures.of(labelled, summary.get(Figure.K), clustered, distance, run.seed(), means);
    measures.figures().forEach((name, value) -> summary.put(figure(name), value));
    measures.warnings().forEach(summary::warn);
    summary.put(SILHOUETTE, measures.silhouette());
    Optional.ofNullable(measures.scatter())
        .ifPresent(scatter -> summary.put(RADII, scatter.radii()));
    Contingency contingency = measures.contingency();
    if (contingency != null) {
      tabulate(contingency.cells(), prepared.clusterNames(), summary);
    }
    return measures;
  }

  private static Figure<Number> figure(String name) {
    Figure<Number> figure = Figure.listed("metrics." + name);
    return name.equals("silhouette") || name.equals("adjustedRand")
        ? figure.and(Figure.Place.REPORT)
        : figure;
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
    summary.put(CLASSES, new ClassTable(classes, names, counts));
  }
}
