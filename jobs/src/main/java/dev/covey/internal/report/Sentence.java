package dev.covey.internal.report;

import dev.covey.core.Metric;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.overview.Group;
import dev.covey.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in plain words what sets a cluster apart. */
final class Sentence {
  /** Differences from the mean of all rows, in standard deviations. */
  private static final double NOTABLE = 0.25;

  private static final double CLEAR = 0.5;
  private static final double GREAT = 1.25;
  private static final int MOST_FEATURES = 3;

  /** A cluster's variance over that of all rows. */
  private static final double WIDE = 1.25;

  private static final double TIGHT = 0.5;

  private Sentence() {}

  static String about(Group group, double[] overallCentre, Units units) {
    if (group.cluster() < 0) {
      return "Rows that belong to no cluster.";
    }
    if (units.metric() == Metric.HAVERSINE) {
      double[] place = group.centre();
      return Phrases.format(
          "Around %.3f° %s, %.3f° %s.",
          Math.abs(place[0]),
          place[0] < 0 ? "S" : "N",
          Math.abs(place[1]),
          place[1] < 0 ? "W" : "E");
    }
    if (units.metric() == Metric.PRECOMPUTED) {
      double[] nearness = Arrays.stream(group.centre()).map(distance -> -distance).toArray();
      return "Nearest to "
          + Text.list(units.names(Ranks.highestFirst(nearness, MOST_FEATURES)))
          + ".";
    }
    Map<String, List<String>> byDegree = new LinkedHashMap<>();
    for (int place :
        units.mixed() ? leading(group, overallCentre) : telling(group, MOST_FEATURES)) {
      double score = group.scores()[place];
      if (units.isCategory(place) && score >= NOTABLE) {
        byDegree
            .computeIfAbsent("most often", unused -> new ArrayList<>())
            .add(units.name(place) + " “" + units.show(group.centre(), place).get(0) + "”");
      } else if (!units.isCategory(place) && Math.abs(score) >= NOTABLE) {
        byDegree.computeIfAbsent(degree(score), unused -> new ArrayList<>()).add(units.name(place));
      }
    }
    if (byDegree.isEmpty()) {
      return "Centred near the average of all rows"
          + (group.spread() > WIDE
              ? ", and spread more widely."
              : group.spread() < TIGHT ? ", and packed more tightly." : ".");
    }
    String phrases =
        byDegree.entrySet().stream()
            .map(entry -> entry.getKey() + " " + Text.list(entry.getValue()))
            .collect(Collectors.joining("; "));
    return Text.capitalized(phrases) + ".";
  }

  /** The places of the features on which a cluster differs most from all the rows. */
  static int[] telling(Group group, int count) {
    return Ranks.highestFirst(Arrays.stream(group.scores()).map(Math::abs).toArray(), count);
  }

  /**
   * Under a learned map even a feature that hardly counts follows the others closely, so only sizes
   * can rank them.
   */
  private static int[] leading(Group group, double[] overallCentre) {
    double[] gaps =
        IntStream.range(0, overallCentre.length)
            .mapToDouble(place -> Math.abs(group.centre()[place] - overallCentre[place]))
            .toArray();
    int[] places = Ranks.highestFirst(gaps, MOST_FEATURES);
    return Arrays.stream(places)
        .filter(place -> gaps[place] >= NOTABLE * gaps[places[0]])
        .toArray();
  }

  private static String degree(double score) {
    return (Math.abs(score) >= GREAT ? "very " : Math.abs(score) < CLEAR ? "somewhat " : "")
        + (score > 0 ? "high" : "low");
  }
}
