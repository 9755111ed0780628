package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.spanning.NaiveTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * HDBSCAN by its definition: copies written out, and the components of the whole graph at each
 * level.
 */
final class NaiveHdbscan {
  /** By distinct point. */
  final int[] clusters;

  final double[] strengths;
  final double[] outliers;

  private final int leastSize;
  private final boolean leaves;
  private final int[] pointOf;
  private final double[][] graph;
  private final double[] levels;

  private record Branch(
      List<Integer> rows,
      double birth,
      double stability,
      double end,
      double floor,
      List<Branch> parts) {}

  NaiveHdbscan(NaiveTree naive, Geometry geometry, int leastSize, boolean leaves) {
    this.leastSize = leastSize;
    this.leaves = leaves;
    int points = naive.points.size();
    pointOf =
        IntStream.range(0, points)
            .flatMap(
                point ->
                    IntStream.generate(() -> point).limit(Math.round(naive.weights.get(point))))
            .toArray();
    graph =
        Arrays.stream(pointOf)
            .mapToObj(
                first ->
                    Arrays.stream(pointOf)
                        .mapToDouble(second -> geometry.distance(naive.reachability(first, second)))
                        .toArray())
            .toArray(double[][]::new);
    // The least level at which two rows are connected.
    for (int via = 0; via < graph.length; via++) {
      for (double[] row : graph) {
        for (int to = 0; to < row.length; to++) {
          row[to] = Math.min(row[to], Math.max(row[via], graph[via][to]));
        }
      }
    }
    levels = new double[points];
    clusters = new int[points];
    strengths = new double[points];
    outliers = new double[points];
    Arrays.fill(clusters, -1);
    Branch root =
        grow(IntStream.range(0, pointOf.length).boxed().toList(), Double.POSITIVE_INFINITY);
    List<Branch> chosen = root.parts.stream().flatMap(part -> choose(part).stream()).toList();
    for (int cluster = 0; cluster < chosen.size(); cluster++) {
      for (int row : chosen.get(cluster).rows) {
        clusters[pointOf[row]] = cluster;
        strengths[pointOf[row]] = Math.min(1, chosen.get(cluster).end / levels[pointOf[row]]);
      }
    }
  }

  private Branch grow(List<Integer> rows, double birth) {
    List<Integer> gone = new ArrayList<>();
    List<List<Integer>> large = List.of(rows);
    double stability = 0;
    double end = birth;
    while (large.size() == 1) {
      List<Integer> left = large.get(0);
      double level = left.stream().mapToDouble(row -> graph[left.get(0)][row]).max().orElseThrow();
      large = new ArrayList<>();
      for (List<Integer> part :
          left.stream()
              .collect(
                  Collectors.groupingBy(
                      row ->
                          left.stream()
                              .filter(other -> graph[row][other] < level)
                              .findFirst()
                              .orElse(row)))
              .values()) {
        if (part.size() >= leastSize) {
          large.add(part);
        } else {
          gone.addAll(part);
          part.forEach(row -> levels[pointOf[row]] = level);
          stability += part.size() * (1 / level - 1 / birth);
        }
      }
      stability +=
          large.size() < 2
              ? 0
              : large.stream().mapToInt(List::size).sum() * (1 / level - 1 / birth);
      end = level > 0 ? level : end;
      if (large.size() >= 2) {
        List<Branch> parts = large.stream().map(part -> grow(part, level)).toList();
        return scored(
            new Branch(
                rows,
                birth,
                stability,
                end,
                parts.stream().mapToDouble(Branch::floor).min().orElseThrow(),
                parts),
            gone);
      }
    }
    return scored(new Branch(rows, birth, stability, end, end, List.of()), gone);
  }

  private Branch scored(Branch branch, List<Integer> gone) {
    gone.forEach(
        row -> outliers[pointOf[row]] = Math.max(0, 1 - branch.floor / levels[pointOf[row]]));
    return branch;
  }

  private List<Branch> choose(Branch branch) {
    List<Branch> below = branch.parts.stream().flatMap(part -> choose(part).stream()).toList();
    return below.isEmpty()
            || (!leaves && branch.stability >= below.stream().mapToDouble(Branch::stability).sum())
        ? List.of(branch)
        : below;
  }
}
