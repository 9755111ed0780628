package dev.covey.core.local;

import dev.covey.core.Linkage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each linkage from its definition, with no updates and no shortcuts. */
final class NaiveLinkage {
  /** The rows of a cluster, with the share that weighted and median linkage give to each. */
  private record Cluster(List<Integer> rows, double[] halvings) {}

  private final double[][] points;
  private final double[][] table;
  private final Linkage linkage;

  private NaiveLinkage(double[][] points, Linkage linkage) {
    this.points = points;
    this.table = Shapes.table(points);
    this.linkage = linkage;
  }

  /** The height of every cluster of two or more rows. */
  static Map<Set<Integer>, Double> heights(double[][] points, Linkage linkage) {
    NaiveLinkage naive = new NaiveLinkage(points, linkage);
    Map<Set<Integer>, Double> heights = new HashMap<>();
    if (linkage == Linkage.DIANA) {
      naive.divide(IntStream.range(0, points.length).boxed().toList(), heights);
    } else {
      naive.agglomerate(heights);
    }
    return heights;
  }

  /** Ward's heights by Lance and Williams's formula, which is quick enough for hundreds of rows. */
  static double[] wardHeights(double[][] points) {
    double[][] d = Shapes.table(points);
    double[] sizes = Arrays.stream(points).mapToDouble(point -> 1).toArray();
    double[] heights = new double[points.length - 1];
    for (int merge = 0; merge < heights.length; merge++) {
      int a = 0;
      int b = 0;
      for (int i = 0; i < d.length; i++) {
        for (int j = 0; j < i; j++) {
          if (sizes[i] > 0 && sizes[j] > 0 && (a == b || d[i][j] < d[a][b])) {
            a = i;
            b = j;
          }
        }
      }
      double height = d[a][b];
      for (int c = 0; c < d.length; c++) {
        double squares =
            (sizes[a] + sizes[c]) * d[a][c] * d[a][c]
                + (sizes[b] + sizes[c]) * d[b][c] * d[b][c]
                - sizes[c] * height * height;
        d[a][c] = Math.sqrt(squares / (sizes[a] + sizes[b] + sizes[c]));
        d[c][a] = d[a][c];
      }
      sizes[a] += sizes[b];
      sizes[b] = 0;
      heights[merge] = height;
    }
    return heights;
  }

  private void agglomerate(Map<Set<Integer>, Double> heights) {
    List<Cluster> clusters = new ArrayList<>();
    for (int row = 0; row < points.length; row++) {
      double[] halvings = new double[points.length];
      halvings[row] = 1;
      clusters.add(new Cluster(List.of(row), halvings));
    }
    while (clusters.size() > 1) {
      int[] best = {0, 1};
      double least = Double.POSITIVE_INFINITY;
      for (int a = 0; a < clusters.size(); a++) {
        for (int b = a + 1; b < clusters.size(); b++) {
          double distance = between(clusters.get(a), clusters.get(b));
          if (distance < least) {
            least = distance;
            best = new int[] {a, b};
          }
        }
      }
      Cluster b = clusters.remove(best[1]);
      Cluster a = clusters.remove(best[0]);
      double[] halvings = new double[points.length];
      Arrays.setAll(halvings, row -> (a.halvings[row] + b.halvings[row]) / 2);
      clusters.add(new Cluster(union(a, b), halvings));
      heights.put(Set.copyOf(union(a, b)), least);
    }
  }

  private static List<Integer> union(Cluster a, Cluster b) {
    return Stream.concat(a.rows.stream(), b.rows.stream()).toList();
  }

  private double between(Cluster a, Cluster b) {
    double sizes = 2.0 * a.rows.size() * b.rows.size() / (a.rows.size() + b.rows.size());
    return switch (linkage) {
      case SINGLE -> pairs(a.rows, b.rows).getMin();
      case COMPLETE -> pairs(a.rows, b.rows).getMax();
      case AVERAGE -> pairs(a.rows, b.rows).getAverage();
      case WEIGHTED ->
          a.rows.stream()
              .flatMapToDouble(
                  i ->
                      b.rows.stream().mapToDouble(j -> a.halvings[i] * b.halvings[j] * table[i][j]))
              .sum();
      case WARD -> Math.sqrt(sizes) * Shapes.euclidean(center(a), center(b));
      case CENTROID, MEDIAN -> Shapes.euclidean(center(a), center(b));
      // The tiny second term settles ties.
      default -> radius(table, union(a, b)) + 1e-11 * pairs(a.rows, b.rows).getMax();
    };
  }

  /** The least distance within which one of the rows has all the others. */
  static double radius(double[][] table, Collection<Integer> rows) {
    return rows.stream()
        .mapToDouble(i -> rows.stream().mapToDouble(j -> table[i][j]).max().orElseThrow())
        .min()
        .orElseThrow();
  }

  private DoubleSummaryStatistics pairs(List<Integer> a, List<Integer> b) {
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    a.forEach(
        i -> b.stream().filter(j -> !j.equals(i)).forEach(j -> distances.accept(table[i][j])));
    return distances;
  }

  private double[] center(Cluster cluster) {
    double[] center = new double[points[0].length];
    for (int row : cluster.rows) {
      double share = linkage == Linkage.MEDIAN ? cluster.halvings[row] : 1.0 / cluster.rows.size();
      Arrays.setAll(center, f -> center[f] + share * points[row][f]);
    }
    return center;
  }

  private void divide(List<Integer> rows, Map<Set<Integer>, Double> heights) {
    if (rows.size() == 1) {
      return;
    }
    heights.put(Set.copyOf(rows), pairs(rows, rows).getMax());
    List<Integer> rest = new ArrayList<>(rows);
    List<Integer> splinter = new ArrayList<>();
    while (rest.size() > 1) {
      Function<Integer, Double> gain =
          row ->
              pairs(List.of(row), rest).getAverage() - pairs(List.of(row), splinter).getAverage();
      Integer keenest = Collections.max(rest, Comparator.comparing(gain));
      if (!splinter.isEmpty() && gain.apply(keenest) <= 0) {
        break;
      }
      rest.remove(keenest);
      splinter.add(keenest);
    }
    divide(rest, heights);
    divide(splinter, heights);
  }
}
