package dev.covey.internal.report;

import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.overview.Example;
import dev.covey.core.internal.overview.Group;
import dev.covey.internal.quality.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the report shows of clusters that are too many to read: the spread of their sizes, the
 * largest and the loosest.
 *
 * @param radii empty if the rows have no means
 */
record Crowd(long[] sizes, double[] radii) {
  private static final int MOST_SHOWN_SINGLY = 500;
  private static final int EXTREMES = 25;

  /** Empty if every cluster can be shown. */
  static Optional<Crowd> of(Figures figures) {
    long[] sizes = figures.get(Figure.SIZES);
    return Arrays.stream(sizes).filter(size -> size > 0).count() > MOST_SHOWN_SINGLY
        ? Optional.of(new Crowd(sizes, figures.find(Quality.RADII).orElse(new double[0])))
        : Optional.empty();
  }

  IntStream shown() {
    return IntStream.concat(Arrays.stream(largest()), Arrays.stream(loosest())).distinct();
  }

  String note() {
    return "Of %s clusters, the largest%s are shown, here and in the charts of rows and profiles."
        .formatted(Text.number(sizes.length), loosest().length > 0 ? " and the loosest" : "");
  }

  private int[] largest() {
    return Ranks.highestFirst(Arrays.stream(sizes).asDoubleStream().toArray(), EXTREMES);
  }

  private int[] loosest() {
    return Arrays.stream(Ranks.highestFirst(radii, EXTREMES))
        .filter(cluster -> radii[cluster] > 0)
        .toArray();
  }

  void add(Page page, Findings findings) {
    page.chart(spread().widened());
    page.listing("largest", "The largest clusters", "", table(largest(), findings));
    page.listing(
        "loosest",
        "The loosest clusters",
        "The radius is the root mean squared distance from the centre, in the scaled space.",
        table(loosest(), findings));
  }

  /** A histogram whose bins grow by a factor, since sizes often span powers of ten. */
  private Chart spread() {
    long[] sorted = Arrays.stream(sizes).sorted().toArray();
    long most = sorted[sorted.length - 1];
    double factor = Math.pow((most + 1.0) / Math.max(1, sorted[0]), 1.0 / EXTREMES);
    List<String> labels = new ArrayList<>();
    List<Double> counts = new ArrayList<>();
    for (long from = sorted[0]; from <= most; ) {
      long start = from;
      long end = Math.min(most + 1, Math.max(from + 1, Math.round(from * factor)));
      labels.add(Text.number(start) + (end > start + 1 ? "–" + Text.number(end - 1) : ""));
      counts.add(
          (double) Arrays.stream(sorted).filter(size -> size >= start && size < end).count());
      from = end;
    }
    Chart chart =
        Chart.bars(
            "sizes",
            "Sizes of the clusters",
            "From %s to %s rows, with a median of %s. Nine in ten have between %s and %s."
                .formatted(
                    Text.number(sorted[0]),
                    Text.number(most),
                    Text.number(sorted[sorted.length / 2]),
                    Text.number(sorted[sorted.length / 20]),
                    Text.number(sorted[sorted.length - 1 - sorted.length / 20])),
            "rows",
            "clusters",
            labels);
    chart.stack("Clusters", 0, counts.stream().mapToDouble(Double::doubleValue).toArray());
    return chart;
  }

  private Grid table(int[] clusters, Findings findings) {
    List<Group> groups = findings.clusters();
    boolean named =
        groups.stream()
            .flatMap(group -> group.typical().stream())
            .anyMatch(row -> !row.id().isEmpty());
    Grid table = Grid.of(List.of("Cluster", "Rows", "Radius", "Rows nearest the centre"));
    for (int cluster : clusters) {
      String ids =
          groups.stream()
              .filter(group -> group.cluster() == cluster)
              .flatMap(group -> group.typical().stream())
              .map(Example::id)
              .map(Text::name)
              .collect(Collectors.joining(", "));
      table.add(
          List.of(
              findings.name(cluster),
              Text.number(sizes[cluster]),
              radii.length > 0 ? Text.number(radii[cluster]) : "",
              named ? ids : "open the cluster above, or name rows with --id"));
    }
    return table;
  }
}
