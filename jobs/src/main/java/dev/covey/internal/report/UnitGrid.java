package dev.covey.internal.report;

import java.util.Arrays;

/**
 * A value for each unit of a self-organising map. A map too large to draw shows evenly spaced rows
 * and columns.
 */
final class UnitGrid {
  private static final int MOST_UNITS = 14_400;

  private UnitGrid() {}

  static Chart chart(
      String id, String title, String caption, String name, double[][] values, int[][] clusters) {
    double thinning =
        Math.min(1, Math.sqrt((double) MOST_UNITS / (values.length * values[0].length)));
    int[] rows = Chart.evenlySpaced(values.length, Math.max(2, (int) (values.length * thinning)));
    int[] columns =
        Chart.evenlySpaced(
            values[0].length, Math.max(2, MOST_UNITS / Math.min(rows.length, MOST_UNITS)));
    Chart chart =
        Chart.of(
            id, "units", title, caption + (thinning < 1 ? " Evenly spaced units are shown." : ""));
    chart.data().put("name", name);
    Arrays.stream(rows).forEach(chart.data().putArray("rows")::add);
    Arrays.stream(columns).forEach(chart.data().putArray("columns")::add);
    for (int row : rows) {
      Chart.addRounded(
          chart.data().withArray("values").addArray(),
          Arrays.stream(columns).mapToDouble(column -> values[row][column]).toArray());
      Arrays.stream(columns)
          .map(column -> clusters[row][column])
          .forEach(chart.data().withArray("clusters").addArray()::add);
    }
    return chart;
  }
}
