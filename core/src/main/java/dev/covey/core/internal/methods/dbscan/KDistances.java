package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.index.Search;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The k-distance curve (Ester, Kriegel, Sander and Xu 1996): for a sample of the distinct points,
 * the least eps that would make each a core point, measured exactly against all the data.
 */
final class KDistances {
  static final int MOST_QUERIES = 1_000;

  private static final int QUERY_VALUES = 1 << 20;
  private static final int FEWEST_QUERIES = 8;

  /** The neighbours of all queries together, which one task holds at the end. */
  private static final int NEIGHBOR_BUDGET = 1 << 18;

  /** Up to so many go straight to the driver, which saves a stage. */
  private static final int DIRECT_NEIGHBORS = 1 << 20;

  /** A list may be this many times longer than expected, where the weights are uneven. */
  private static final int UNEVEN_WEIGHT_ROOM = 8;

  /** The top of the curve is left out of the search, so that one far outlier cannot flatten it. */
  private static final double KNEE_RANGE = 0.99;

  /** Ascending, in the metric's units. */
  final double[] curve;

  private final double smallestGap;

  KDistances(double[] curve, double smallestGap) {
    this.curve = curve;
    this.smallestGap = smallestGap;
  }

  /** Measures the first rows of a sample. The curve is empty if each needs too many neighbours. */
  static KDistances measure(
      Shards<Region> regions, Geometry geometry, Block sample, long threshold, int minPoints) {
    int most =
        Math.min(sample.rows(), Math.min(MOST_QUERIES, 1 + QUERY_VALUES / geometry.dimension()));
    return measure(
        sample,
        most,
        threshold,
        minPoints,
        geometry::distance,
        (chosen, longest) -> {
          double[] queries = geometry.points(chosen);
          return regions.map(region -> search(region, queries, longest));
        });
  }

  /** The same for sparse rows. */
  static KDistances measure(
      Shards<Slab> slabs, Metric metric, Block sample, Weighing weighing, int minPoints) {
    return measure(
        sample,
        sample.rows(),
        weighing.threshold(),
        minPoints,
        distance -> distance,
        (queries, longest) -> slabs.map(slab -> search(slab, metric, queries, weighing, longest)));
  }

  /** Takes what finds each shard's nearest neighbours of some queries, at most so many apiece. */
  private static KDistances measure(
      Block sample,
      int most,
      long threshold,
      int minPoints,
      DoubleUnaryOperator inUnits,
      BiFunction<Block, Integer, Shards<Parcel>> search) {
    double weight =
        IntStream.range(0, most).mapToDouble(row -> Math.min(1, sample.weight(row))).sum();
    double neighbors = Math.ceil(minPoints / (weight / most));
    if (neighbors * FEWEST_QUERIES > NEIGHBOR_BUDGET) {
      return new KDistances(new double[0], 0);
    }
    int count = (int) Math.min(most, NEIGHBOR_BUDGET / neighbors);
    int longest = UNEVEN_WEIGHT_ROOM * (int) neighbors;
    Shards<Parcel> lists = search.apply(sample.select(Rows.all(count)), longest);
    if ((long) lists.count() * count * longest > DIRECT_NEIGHBORS) {
      lists =
          Parcel.deliver(lists, 1)
              .transform(
                  (shard, mail) ->
                      Stream.of(Neighborhood.parcel(combine(mail, count, threshold, longest))));
    }
    List<Neighborhood> found = combine(lists.collect().stream(), count, threshold, longest);
    return new KDistances(
        found.stream()
            .mapToDouble(Neighborhood::reach)
            .filter(Double::isFinite)
            .map(inUnits)
            .sorted()
            .toArray(),
        found.stream()
            .mapToDouble(Neighborhood::firstGap)
            .filter(Double::isFinite)
            .map(inUnits)
            .min()
            .orElse(2));
  }

  /**
   * The point of the curve that lies farthest below the line between its ends (Satopää, Albrecht,
   * Irwin and Raghavan 2011). Where copies of rows put that at zero, half the smallest gap between
   * distinct points, which makes clusters of the copies alone. NaN if there is no curve.
   */
  double knee() {
    if (curve.length == 0) {
      return Double.NaN;
    }
    int last = (int) Math.ceil(KNEE_RANGE * (curve.length - 1));
    int knee = last;
    double deepest = 0;
    for (int at = 1; at < last; at++) {
      double depth = curve[0] + (curve[last] - curve[0]) * at / last - curve[at];
      if (depth > deepest) {
        deepest = depth;
        knee = at;
      }
    }
    return curve[knee] > 0 ? curve[knee] : smallestGap / 2;
  }

  private static Parcel search(Region region, double[] queries, int longest) {
    List<Neighborhood> all = new ArrayList<>();
    Search search = new Search(region.tree);
    for (int at = 0; at < queries.length; at += region.tree.dimension()) {
      Neighborhood nearest = new Neighborhood(region.weighing.threshold(), longest);
      search.around(
          queries,
          at,
          Double.POSITIVE_INFINITY,
          (point, distance) -> nearest.add(distance, region.mass(point)));
      all.add(nearest);
    }
    return Neighborhood.parcel(all);
  }

  private static Parcel search(
      Slab slab, Metric metric, Block queries, Weighing weighing, int longest) {
    List<Neighborhood> all =
        Stream.generate(() -> new Neighborhood(weighing.threshold(), longest))
            .limit(queries.rows())
            .toList();
    double[] bounds = new double[all.size()];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    slab.meet(
        queries,
        metric,
        Double.POSITIVE_INFINITY,
        (row, query, distance) -> {
          if (distance <= bounds[query]) {
            bounds[query] = all.get(query).add(distance, weighing.mass(slab.amounts, row));
          }
        });
    return Neighborhood.parcel(all);
  }

  private static List<Neighborhood> combine(
      Stream<Parcel> mail, int queries, long threshold, int longest) {
    List<Neighborhood> all =
        Stream.generate(() -> new Neighborhood(threshold, longest)).limit(queries).toList();
    mail.forEach(
        parcel -> {
          double[] bounds = new double[queries];
          Arrays.fill(bounds, Double.POSITIVE_INFINITY);
          for (int at = 0; at < parcel.rows.length; at++) {
            int query = parcel.rows[at];
            if (parcel.points[at] <= bounds[query]) {
              bounds[query] = all.get(query).add(parcel.points[at], parcel.values[at]);
            }
          }
        });
    return all;
  }
}
