package dev.covey.internal.report;

import dev.covey.core.Metric;
import dev.covey.core.internal.overview.FeatureSet;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.plane.PrincipalPlane;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes a row's selected features, scaled, to a place in the scatter plot.
 *
 * @param yName empty if the plot has only one dimension
 */
record Projection(String xName, String yName, String caption, UnaryOperator<double[]> place) {
  static Projection of(Findings findings) {
    Units units = findings.units();
    List<Group> groups = findings.overview().groups();
    if (units.metric() == Metric.HAVERSINE) {
      return map(units, groups);
    }
    if (units.dimension() <= 2
        && IntStream.range(0, units.dimension()).noneMatch(units::isCategory)) {
      return new Projection(
          units.name(0),
          units.dimension() == 1 ? "" : units.name(1),
          "in the input's units",
          scaled -> Arrays.copyOf(units.toInput(scaled), 2));
    }
    FeatureSet selection = findings.overview().selection();
    PrincipalPlane plane =
        PrincipalPlane.of(
            groups.stream()
                .flatMap(group -> group.sample().stream())
                .map(example -> selection.coordinates(example.values()))
                .toArray(double[][]::new),
            groups.stream().flatMapToDouble(Group::sampleWeights).toArray());
    boolean flat = plane.variances()[1] <= 1e-12 * plane.totalVariance();
    return new Projection(
        component(plane, 0),
        flat ? "" : component(plane, 1),
        flat ? "on the one direction in which they vary" : "on the first two principal components",
        scaled -> {
          double[] coordinates = selection.coordinates(scaled);
          return new double[] {plane.project(coordinates, 0), plane.project(coordinates, 1)};
        });
  }

  /**
   * Longitude runs from 0 to 360 if that keeps the rows closer together, as it does around the date
   * line.
   */
  private static Projection map(Units units, List<Group> groups) {
    double[] longitudes =
        groups.stream()
            .flatMap(group -> group.sample().stream())
            .mapToDouble(example -> example.values()[1])
            .toArray();
    double west = span(longitudes, 0) < span(longitudes, -180) - 1 ? 0 : -180;
    return new Projection(
        units.name(1),
        units.name(0),
        "by longitude and latitude",
        row -> new double[] {wrap(row[1], west), row[0]});
  }

  private static double span(double[] longitudes, double west) {
    var range =
        Arrays.stream(longitudes).map(longitude -> wrap(longitude, west)).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static double wrap(double longitude, double west) {
    return longitude - 360 * Math.floor((longitude - west) / 360);
  }

  private static String component(PrincipalPlane plane, int axis) {
    double share =
        plane.totalVariance() > 0
            ? Math.max(0, plane.variances()[axis]) / plane.totalVariance()
            : 0;
    return "component " + (axis + 1) + " (" + Text.percent(share) + " of the variance)";
  }

  /**
   * The images of the unit vectors, by axis. The projections of mixtures are all affine, so these
   * say everything.
   */
  double[][] slopes(double[] around) {
    double[] origin = place.apply(around);
    double[][] slopes = new double[2][around.length];
    for (int feature = 0; feature < around.length; feature++) {
      double[] moved = around.clone();
      // A long step loses no digits, however far from zero the data lies.
      double step = 0x1p20 * Math.max(1, Math.abs(around[feature]));
      moved[feature] += step;
      double[] image = place.apply(moved);
      slopes[0][feature] = (image[0] - origin[0]) / step;
      slopes[1][feature] = (image[1] - origin[1]) / step;
    }
    return slopes;
  }
}
