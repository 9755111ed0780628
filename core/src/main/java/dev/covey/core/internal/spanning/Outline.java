package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.Weighing;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every region knows of the others: where their points lie, and how those are numbered. */
final class Outline implements Serializable {
  /** The leaves whose searches stand for those of a region. */
  private static final int PROBES = 2;

  private static final int PROBED_NEIGHBORS = 10;

  /** The number of each region's first point among all points, and then their count. */
  final int[] starts;

  final List<Survey> surveys;

  /** What is learnt of a region before the costly work. */
  static final class Survey implements Serializable {
    final int points;
    final double[] box;
    final double weight;
    final long mass;
    final long lightest;
    final boolean weightless;

    /** The share of the points that a search for neighbours measures. */
    final double searched;

    Survey(Region whole) {
      Region region = whole.weighty();
      BoxTree tree = region.tree;
      points = tree.size();
      box = points == 0 ? new double[0] : tree.box();
      weight = IntStream.range(0, points).mapToDouble(region::weight).sum();
      mass = IntStream.range(0, points).mapToLong(region::mass).reduce(0, Weighing::add);
      lightest = IntStream.range(0, points).mapToLong(region::mass).min().orElse(Long.MAX_VALUE);
      weightless = points < whole.tree.size();
      searched = points == 0 ? 0 : probe(region);
    }

    private static double probe(Region region) {
      BoxTree tree = region.tree;
      int[] leaves = Rows.where(tree.nodeCount(), tree::isLeaf);
      // With no amounts of their own, all points share this one: neighbours are counted, not
      // weighed.
      NeighborWalk walk = new NeighborWalk(tree, tree, new long[] {1}, 0, PROBED_NEIGHBORS);
      double queries = 0;
      for (int probe = 1; probe <= PROBES; probe++) {
        int leaf = leaves[leaves.length * probe / (PROBES + 1)];
        walk.find(leaf, query -> Double.POSITIVE_INFINITY, (query, neighbors) -> {});
        queries += tree.to(leaf) - tree.from(leaf);
      }
      return walk.measured() / Math.max(1, queries) / tree.size();
    }
  }

  Outline(List<Survey> surveys) {
    this.surveys = List.copyOf(surveys);
    starts = starts(surveys.stream().map(survey -> survey.points).toList());
  }

  /** Where each of some runs starts if they are laid end to end, and where the last ends. */
  static int[] starts(List<Integer> sizes) {
    int[] starts = new int[sizes.size() + 1];
    for (int at = 0; at < sizes.size(); at++) {
      starts[at + 1] = starts[at] + sizes.get(at);
    }
    return starts;
  }

  int regions() {
    return surveys.size();
  }

  int points() {
    return starts[regions()];
  }

  /** The other regions that have points. */
  IntStream others(int home) {
    return IntStream.range(0, regions())
        .filter(other -> other != home && surveys.get(other).points > 0);
  }

  /**
   * A visit to each other region, of those of some ascending points that are within their limits of
   * it.
   */
  Stream<Visit> visits(
      Region region,
      int[] leaving,
      IntToDoubleFunction limit,
      BiFunction<Integer, int[], Visit> visit) {
    return others(region.number)
        .boxed()
        .flatMap(
            other -> {
              int[] points = reaching(other, region.tree, leaving, limit);
              return points.length == 0 ? Stream.empty() : Stream.of(visit.apply(other, points));
            });
  }

  /** Those of some points that are within their limits of another region's box. */
  private int[] reaching(int other, BoxTree tree, int[] points, IntToDoubleFunction limit) {
    double[] box = surveys.get(other).box;
    int dimension = tree.dimension();
    return Rows.pick(
        points,
        Rows.where(
            points.length,
            at ->
                tree.norm().toBox(tree.points(), points[at] * dimension, box, 0, dimension)
                    <= limit.applyAsDouble(points[at])));
  }

  double[] middle(int region) {
    double[] box = surveys.get(region).box;
    int dimension = box.length / 2;
    return IntStream.range(0, dimension)
        .mapToDouble(axis -> box[axis] / 2 + box[dimension + axis] / 2)
        .toArray();
  }
}
