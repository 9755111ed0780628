package dev.covey.internal.report;

import dev.covey.core.Metric;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.overview.Example;
import dev.covey.core.internal.overview.Feature;
import dev.covey.core.internal.overview.FeatureSet;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.overview.Overview;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.prepare.Prepared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the features that a report covers, and shows their values in the input's units. */
final class Units {
  private static final int MOST_FEATURES = 1000;

  /** Bounds the sums that each task returns. */
  private static final int MOST_SUMS = 200_000;

  private final FeatureSpace space;
  private final FeatureSet selection;

  /**
   * The range of each selected feature in the input's units, which decides how many digits it
   * needs.
   */
  private final double[] spreads;

  Units(FeatureSpace space, Overview overview) {
    this.space = space;
    selection = overview.selection();
    double[] centre = toInput(overview.centre());
    spreads = new double[selection.size()];
    for (Group group : overview.groups()) {
      for (Example example : group.outlying().isEmpty() ? group.typical() : group.outlying()) {
        double[] values = toInput(example.values());
        Arrays.setAll(
            spreads,
            place -> Math.max(spreads[place], 2 * Math.abs(values[place] - centre[place])));
      }
    }
  }

  /**
   * All the features or, if they are too many for this number of clusters, those that vary most.
   */
  static FeatureSet select(Prepared prepared, int clusters) {
    FeatureSpace space = prepared.space();
    int most = Math.min(MOST_FEATURES, MOST_SUMS / Math.max(1, clusters));
    IntStream chosen = IntStream.range(0, space.dimension());
    if (space.dimension() > most && !space.mixesFeatures()) {
      chosen =
          Arrays.stream(
                  Ranks.highestFirst(
                      chosen.mapToDouble(prepared.profile()::variance).toArray(), most))
              .sorted();
    }
    return new FeatureSet(chosen.mapToObj(index -> feature(space, index)).toList());
  }

  private static Feature feature(FeatureSpace space, int index) {
    if (space.metric() == Metric.HAVERSINE && index == 1) {
      return Feature.angle(index);
    }
    int categories = space.categories(index).size();
    return categories > 0 ? Feature.category(index, categories) : Feature.number(index);
  }

  Metric metric() {
    return space.metric();
  }

  int dimension() {
    return space.dimension();
  }

  /** Whether every feature is selected. */
  boolean complete() {
    return selection.size() == space.dimension();
  }

  /** Whether a scaled feature is a blend of the input's. */
  boolean mixed() {
    return space.mixesFeatures();
  }

  boolean isCategory(int place) {
    return selection.get(place).kind() == Feature.Kind.CATEGORY;
  }

  String name(int place) {
    return Text.name(space.names().get(selection.get(place).index()));
  }

  List<String> names(int[] places) {
    return Arrays.stream(places).mapToObj(this::name).toList();
  }

  /** Takes the selected features of a row back to the input's units. */
  double[] toInput(double[] scaled) {
    return mixed()
        ? space.toInput(scaled)
        : IntStream.range(0, scaled.length)
            .mapToDouble(place -> space.toInput(selection.get(place).index(), scaled[place]))
            .toArray();
  }

  /** Some of a row's selected features, as text. */
  List<String> show(double[] scaled, int... places) {
    double[] blended = mixed() ? space.toInput(scaled) : scaled;
    List<String> shown = new ArrayList<>();
    for (int place : places) {
      int index = selection.get(place).index();
      double value = mixed() ? blended[place] : space.toInput(index, scaled[place]);
      // A feature of weight 0 has lost its values on the way into the blocks.
      boolean lost =
          !mixed() && space.toInput(index, 0) == space.toInput(index, LocalPoints.LARGEST_VALUE);
      shown.add(
          lost
              ? "(ignored)"
              : isCategory(place)
                  ? category(space.categories(index), (int) Math.round(value))
                  : Text.number(value, spreads[place]));
    }
    return shown;
  }

  private static String category(List<String> categories, int code) {
    return code >= 0 && code < categories.size() ? Text.name(categories.get(code)) : "(other)";
  }
}
