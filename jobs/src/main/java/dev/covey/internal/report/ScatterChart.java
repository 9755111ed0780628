package dev.covey.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.overview.Example;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.text.Phrases;
import java.util.List;

/** The scatter plot of the sampled rows, with a mixture's ellipses. */
final class ScatterChart {
  private static final int TOOLTIP_FEATURES = 4;

  private ScatterChart() {}

  static Chart of(Findings findings) {
    Units units = findings.units();
    Projection projection = Projection.of(findings);
    boolean strips = projection.yName().isEmpty();
    List<Drawing.Ellipses> shapes = findings.summary().drawings(Drawing.Ellipses.class);
    boolean ellipses = !shapes.isEmpty() && units.complete() && !strips;
    double[][] slopes =
        ellipses ? projection.slopes(findings.overview().centre()) : new double[0][];
    List<Group> groups = findings.overview().groups();
    int drawn = groups.stream().mapToInt(group -> group.sample().size()).sum();

    Chart chart =
        Chart.of(
                "scatter",
                "scatter",
                "The rows",
                "%s of %s, %s.%s%s Click the legend to hide a cluster."
                    .formatted(
                        Phrases.count(drawn, "distinct row"),
                        Text.number((double) findings.rows()),
                        projection.caption(),
                        (strips ? " Each cluster has a strip of its own." : ""),
                        (ellipses ? " Ellipses are two standard deviations out." : "")))
            .axes(projection.xName(), projection.yName());
    int[] places = findings.leadingFeatures(TOOLTIP_FEATURES);
    units.names(places).forEach(chart.data().putArray("features")::add);
    ArrayNode series = chart.data().putArray("groups");
    for (Group group : groups) {
      int strip = -series.size();
      ObjectNode node = series.addObject().put("cluster", group.cluster());
      ArrayNode points = node.putArray("points");
      for (Example example : group.sample()) {
        double[] at = projection.place().apply(example.values());
        // A sample is in random order, so its own order spreads it over the strip.
        double y =
            strips ? strip + 0.7 * ((double) points.size() / group.sample().size() - 0.5) : at[1];
        ArrayNode point = points.addArray().add(at[0]).add(y).add(Text.name(example.id()));
        units.show(example.values(), places).forEach(point::add);
      }
      if (group.cluster() >= 0) {
        double[] centre = projection.place().apply(group.centre());
        node.putArray("centre").add(centre[0]).add(strips ? strip : centre[1]);
      }
      if (ellipses) {
        double[] mean = projection.place().apply(shapes.get(0).means()[group.cluster()]);
        double[] covariance = shapes.get(0).covariances().get(group.cluster());
        node.putObject("ellipse")
            .put("x", mean[0])
            .put("y", mean[1])
            .put("xx", product(slopes[0], covariance, slopes[0]))
            .put("xy", product(slopes[0], covariance, slopes[1]))
            .put("yy", product(slopes[1], covariance, slopes[1]));
      }
    }
    return chart;
  }

  /** The covariance of two projections, from a whole matrix or from its diagonal. */
  private static double product(double[] left, double[] covariance, double[] right) {
    double sum = 0;
    for (int at = 0; at < covariance.length; at++) {
      int row = covariance.length == left.length ? at : at / left.length;
      sum += left[row] * covariance[at] * right[at % left.length];
    }
    return sum;
  }
}
