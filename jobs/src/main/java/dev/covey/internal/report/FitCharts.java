package dev.covey.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.quality.Silhouette;
import dev.covey.internal.quality.Quality;
import java.util.Arrays;
import java.util.List;

/** The charts that need only a run's figures and drawings. */
final class FitCharts {

  private static final int SILHOUETTE_VALUES = 50;

  private FitCharts() {}

  /** The curves that show how the method chose its settings, and how its fit went. */
  static void curves(Page page, Figures figures) {
    for (Drawing.Curve curve : figures.drawings(Drawing.Curve.class)) {
      Chart chart = Chart.curve(curve);
      mark(chart, "markX", curve.x());
      mark(chart, "markY", curve.y());
      page.chart(chart);
    }
  }

  private static void mark(Chart chart, String key, Drawing.Axis axis) {
    if (!Double.isNaN(axis.mark())) {
      chart
          .data()
          .put(key, axis.mark())
          .put("markLabel", axis.name() + " = " + Text.number(axis.mark()));
    }
  }

  static void silhouette(Page page, Figures figures) {
    Silhouette silhouette = figures.get(Quality.SILHOUETTE);
    List<Silhouette.Profile> clusters = silhouette.profiles(SILHOUETTE_VALUES);
    if (clusters.isEmpty()) {
      return;
    }
    Chart chart =
        Chart.of(
            "silhouette",
            "silhouette",
            "Silhouettes",
            "Near 1, a row sits well inside its cluster. Below 0, it is nearer to another one.");
    chart.data().put("mean", Double.isNaN(silhouette.mean()) ? 0 : silhouette.mean());
    ArrayNode groups = chart.data().putArray("groups");
    for (Silhouette.Profile cluster : clusters) {
      ObjectNode group =
          groups.addObject().put("cluster", cluster.cluster()).put("mean", cluster.mean());
      group.put("size", figures.get(Figure.SIZES)[cluster.cluster()]);
      Chart.addRounded(group.putArray("values"), cluster.quantiles());
    }
    page.chart(chart);
  }

  /** A map's U-matrix, and beside it the rows that each unit holds. */
  static void maps(Page page, Figures figures) {
    for (Drawing.UnitMap map : figures.drawings(Drawing.UnitMap.class)) {
      long[] sizes = figures.get(Figure.SIZES);
      double[][] hits =
          Arrays.stream(map.clusters())
              .map(
                  row ->
                      Arrays.stream(row).mapToDouble(cluster -> (double) sizes[cluster]).toArray())
              .toArray(double[][]::new);
      page.chart(
          UnitGrid.chart(
              "u-matrix",
              "U-matrix",
              "The distance from each unit to those around it. Pale basins are groups, and dark ridges part them.",
              "distance to neighbours",
              map.heights(),
              map.clusters()));
      page.chart(
          UnitGrid.chart(
              "hits",
              "Rows on the map",
              "The number of rows that each unit matches best.",
              "rows",
              hits,
              map.clusters()));
    }
  }
}
