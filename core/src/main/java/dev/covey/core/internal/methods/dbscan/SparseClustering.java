package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanTrial;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.shard.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * DBSCAN over slabs at one eps. Boxes cannot part rows of thousands of features, so every slab
 * visits every other, three times: to count neighbours, to join the core points, and to place the
 * other rows. One task joins the trees that the slabs find, in a few bytes for each row.
 */
final class SparseClustering implements Trial {
  private final DbscanTrial trial;
  private final Metric metric;
  private final int dimension;
  private final Shards<Slab> flagged;
  private final Shards<Slab> cores;
  private final Census census;
  final long corePoints;

  /**
   * Clusters the slabs.
   *
   * @param starts for each slab, the rows in those before it; and last, those in all
   */
  SparseClustering(
      Shards<Slab> slabs,
      int[] starts,
      Weighing weighing,
      Metric metric,
      int dimension,
      double eps) {
    this.metric = metric;
    this.dimension = dimension;
    int count = slabs.count();
    double reach = SparseCores.reach(eps);
    flagged =
        slabs
            .receive(
                Slab.everywhere(slabs, count),
                (own, guests) ->
                    Stream.of(coresOf(own, guests, starts[own.home], weighing, metric, reach)))
            .cache("DBSCAN core points");
    Shards<Parcel> trees =
        flagged.receive(
            Slab.everywhere(flagged, count),
            (own, guests) -> Stream.of(join(own, guests, starts[count], metric, reach)));
    Shards<Parcel> roots =
        Parcel.deliver(
            Parcel.deliver(trees, 1).transform((shard, mail) -> roots(mail, starts)), count);
    cores =
        flagged.receive(
            roots,
            (own, mail) -> {
              int[] rootOf = mail.toList().get(0).rows;
              return Stream.of(renamed(own, row -> rootOf[row - starts[own.home]]));
            });
    Shards<Parcel> parts =
        slabs
            .zip(cores, Stream::concat)
            .zip(
                Slab.everywhere(cores, count),
                (both, guests) -> tally(both.toList(), guests, weighing, metric, reach));
    try {
      // Delivered parts can be read twice, without comparing the rows again.
      census = new Census(Parcel.deliver(parts, 1));
      trial = census.trial(eps);
      corePoints =
          flagged.map(slab -> slab.rows.rows()).collect().stream().mapToLong(rows -> rows).sum();
    } catch (RuntimeException e) {
      flagged.release();
      throw e;
    }
  }

  @Override
  public DbscanTrial trial() {
    return trial;
  }

  @Override
  public void release() {
    flagged.release();
  }

  @Override
  public List<Parcel> totals() {
    return census.totals();
  }

  SparseCores cores(Ranking ranking) {
    return new SparseCores(
        metric,
        trial.eps(),
        dimension,
        cores.map(slab -> renamed(slab, root -> (int) ranking.number(root))),
        flagged::release);
  }

  /** The core points of a slab, each in a cluster that is named by its number among all rows. */
  private static Slab coresOf(
      Slab own, Stream<Slab> guests, int start, Weighing weighing, Metric metric, double reach) {
    long[] masses = new long[own.rows.rows()];
    guests.forEach(
        slab ->
            own.meet(
                slab.rows,
                metric,
                reach,
                (row, guest, distance) ->
                    masses[row] = Weighing.add(masses[row], weighing.mass(slab.amounts, guest))));
    int[] rows =
        Rows.where(
            masses.length,
            row -> masses[row] >= weighing.threshold() && weighing.mass(own.amounts, row) > 0);
    return new Slab(
        own.home,
        own.rows.select(rows).withClusters(Arrays.stream(rows).map(row -> start + row).toArray()),
        new long[0]);
  }

  /** The edges of a spanning forest, as pairs of numbers. Each pair of slabs meets once. */
  private static Parcel join(Slab own, Stream<Slab> guests, int rows, Metric metric, double reach) {
    UnionFind sets = new UnionFind(rows);
    guests
        .filter(
            slab ->
                slab.home == own.home
                    || (slab.home < own.home) == ((slab.home + own.home) % 2 == 0))
        .forEach(
            slab ->
                own.meet(
                    slab.rows,
                    metric,
                    reach,
                    (row, guest, distance) -> sets.union(own.cluster(row), slab.cluster(guest))));
    return numbers(
        0,
        IntStream.range(0, rows)
            .filter(row -> sets.find(row) != row)
            .flatMap(row -> IntStream.of(row, sets.find(row)))
            .toArray());
  }

  /** For each slab, the least number in the cluster of each of its rows. */
  private static Stream<Parcel> roots(Stream<Parcel> trees, int[] starts) {
    int[] least = new int[starts[starts.length - 1]];
    UnionFind sets = new UnionFind(least.length);
    trees.forEach(
        tree -> {
          for (int at = 0; at < tree.rows.length; at += 2) {
            sets.union(tree.rows[at], tree.rows[at + 1]);
          }
        });
    for (int row = least.length - 1; row >= 0; row--) {
      least[sets.find(row)] = row;
    }
    return IntStream.range(0, starts.length - 1)
        .mapToObj(
            slab ->
                numbers(
                    slab,
                    IntStream.range(starts[slab], starts[slab + 1])
                        .map(row -> least[sets.find(row)])
                        .toArray()));
  }

  private static Parcel numbers(int target, int[] numbers) {
    return new Parcel(target, 0, numbers, new double[0], new long[0]);
  }

  private static Slab renamed(Slab cores, IntUnaryOperator name) {
    int[] clusters = IntStream.range(0, cores.rows.rows()).map(cores::cluster).map(name).toArray();
    return new Slab(cores.home, cores.rows.withClusters(clusters), cores.amounts);
  }

  /** Takes a slab and then its own core points, which spare those rows the search. */
  private static Stream<Parcel> tally(
      List<Slab> both, Stream<Slab> guests, Weighing weighing, Metric metric, double reach) {
    Slab own = both.get(0);
    Slab cores = both.get(1);
    NearestCores nearest = new NearestCores(own.rows);
    nearest.offer(cores, metric, reach);
    guests
        .filter(slab -> slab.home != own.home)
        .forEach(slab -> nearest.offer(slab, metric, reach));
    ClusterTotals totals = new ClusterTotals();
    for (int row = 0; row < own.rows.rows(); row++) {
      totals.addRows(
          nearest.clusters[row], weighing.size(own.amounts, row), weighing.rows(own.amounts, row));
    }
    SparseBlock points = cores.rows.toSparse();
    for (int core = 0; core < points.rows(); core++) {
      int at = points.start(core);
      totals.mark(
          cores.cluster(core),
          at < points.start(core + 1) && points.features()[at] == 0 ? points.values()[at] : 0,
          points.hash(core));
    }
    return totals.parcels();
  }
}
