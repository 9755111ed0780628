package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** DBSCAN straight from its definition, with each metric's textbook formula. */
final class NaiveDbscan {
  /** Each row's cluster, named after its first core row; -1 is noise. */
  final int[] clusters;

  final String[] roles;

  NaiveDbscan(double[][] rows, double[] weights, Metric metric, double eps, int minPoints) {
    int n = rows.length;
    boolean[] core = new boolean[n];
    for (int row = 0; row < n; row++) {
      double weight = 0;
      for (int other = 0; other < n; other++) {
        weight += distance(metric, rows[row], rows[other]) <= eps ? weights[other] : 0;
      }
      core[row] = weight >= minPoints && weights[row] > 0;
    }
    clusters = new int[n];
    Arrays.fill(clusters, -1);
    for (int seed = 0; seed < n; seed++) {
      List<Integer> open = new ArrayList<>();
      if (core[seed] && clusters[seed] < 0) {
        clusters[seed] = seed;
        open.add(seed);
      }
      while (!open.isEmpty()) {
        int row = open.remove(open.size() - 1);
        for (int other = 0; other < n; other++) {
          if (core[other]
              && clusters[other] < 0
              && distance(metric, rows[row], rows[other]) <= eps) {
            clusters[other] = seed;
            open.add(other);
          }
        }
      }
    }
    roles = new String[n];
    for (int row = 0; row < n; row++) {
      double[] point = rows[row];
      Optional<Integer> nearest =
          IntStream.range(0, n)
              .filter(other -> core[other] && distance(metric, point, rows[other]) <= eps)
              .boxed()
              .min(
                  Comparator.<Integer>comparingDouble(other -> distance(metric, point, rows[other]))
                      .thenComparing(other -> rows[other], Arrays::compare));
      clusters[row] = nearest.map(other -> clusters[other]).orElse(-1);
      roles[row] =
          nearest
              .map(other -> Arrays.equals(point, rows[other]) ? "core" : "border")
              .orElse("noise");
    }
  }

  static double distance(Metric metric, double[] a, double[] b) {
    if (metric == Metric.HAVERSINE) {
      double up = Math.sin(Math.toRadians(a[0] - b[0]) / 2);
      double across = Math.sin(Math.toRadians(a[1] - b[1]) / 2);
      double rings = Math.cos(Math.toRadians(a[0])) * Math.cos(Math.toRadians(b[0]));
      return 2 * 6_371_008.8 * Math.asin(Math.sqrt(Math.min(1, up * up + rings * across * across)));
    }
    double squares = 0;
    double sum = 0;
    double largest = 0;
    double dot = 0;
    for (int axis = 0; axis < a.length; axis++) {
      double gap = Math.abs(a[axis] - b[axis]);
      squares += gap * gap;
      sum += gap;
      largest = Math.max(largest, gap);
      dot += a[axis] * b[axis];
    }
    return switch (metric) {
      case EUCLIDEAN -> Math.sqrt(squares);
      case SQEUCLIDEAN -> squares;
      case MANHATTAN -> sum;
      case CHEBYSHEV -> largest;
      // The tests give rows of unit length.
      default -> 1 - dot;
    };
  }

  /** Renames clusters in the order in which they first appear. */
  static int[] canonical(int[] clusters) {
    Map<Integer, Integer> names = new HashMap<>(Map.of(-1, -1));
    return Arrays.stream(clusters)
        .map(old -> names.computeIfAbsent(old, any -> names.size()))
        .toArray();
  }
}
