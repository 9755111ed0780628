package dev.covey.core.internal.methods.dbscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Norm;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Halo;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Pool;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Counts the work and the traffic on skewed data, which shows pruning without a clock. */
class SkewTest {
  private static final Geometry PLANE = new Geometry(Metric.EUCLIDEAN, 2);
  private static final int ROWS = 40_000;

  private final SplittableRandom random = new SplittableRandom(1);

  private record Spread(Shards<Region> regions, Halo halo) {
    static Spread of(double[] values, int regions, double eps) {
      Block block = new DenseBlock(2, values);
      Points points = LocalPoints.of(block);
      double[] sample = RowSample.draw(points, 4_000, 1).block().values();
      Halo halo = new Halo(PLANE, new RegionPlan(sample, 2, regions), PLANE.limit(eps), sample);
      Shards<Block> blocks = new LocalShards<>(List.of(List.of(block)));
      return new Spread(
          Region.gather(
              blocks, PLANE, Weighing.of(points, 10), halo.plan, halo.limit, points.rows()),
          halo);
    }

    List<Integer> sizes() {
      return regions.map(region -> region.tree.size()).collect();
    }

    /** The core points that travel, judging each region by its own points. */
    long offered() {
      Shards<LocalClusters> locals =
          regions.map(
              region ->
                  new LocalClusters(
                      region, new NeighborCount(region, halo.limit).aroundOwnPoints(), halo));
      int count = halo.plan.regions();
      MainClusters mains =
          new MainClusters(
              locals.map(local -> new MainClusters.Witnesses(local, count)).collect(), halo);
      return locals.expand(local -> local.offerCores(halo, mains)).collect().stream()
          .mapToLong(parcel -> parcel.values.length)
          .sum();
    }
  }

  @Test
  void anEpsAsWideAsTheDataMeasuresAndSendsNothing() {
    Spread spread = Spread.of(random.doubles(2 * ROWS).toArray(), 16, 2);
    NeighborCount count = new NeighborCount(spread.regions.collect().get(0), spread.halo.limit);

    assertThat(count.aroundOwnPoints()).containsOnly(10);
    assertThat(count.measured()).isZero();
    assertThat(spread.offered()).isZero();
  }

  @Test
  void aHotSpotIsSharedOutAndStaysAtHome() {
    double[] values = new double[2 * ROWS];
    Arrays.setAll(
        values, at -> at < ROWS ? 50 + random.nextGaussian() / 10 : 100 * random.nextDouble());
    Spread spread = Spread.of(values, 16, 1);

    assertThat(spread.sizes()).allMatch(size -> size < 1.3 * ROWS / 16);
    // Plain halos would send each of the hot spot's 20,000 rows to about eight regions.
    assertThat(spread.offered()).isLessThan(ROWS / 8);
  }

  @Test
  void identicalRowsTakeTheRoomOfOne() {
    double[] values = new double[2 * ROWS];
    Arrays.setAll(values, at -> at % 3 == 0 ? -0.0 : 0.0);

    assertThat(Spread.of(values, 4, 1).sizes()).containsExactlyInAnyOrder(0, 0, 0, 1);
  }

  @Test
  void twoCrowdsJustOutOfReachAreNotComparedPairByPair() {
    double[] values = new double[2 * ROWS];
    for (int row = 0; row < ROWS; row++) {
      double along = random.nextDouble() / 2;
      double across = row % 2 * 0.708;
      values[2 * row] = along + across;
      values[2 * row + 1] = along - across;
    }
    UnionFind sets = new UnionFind(ROWS);
    Linker linker = new Linker(sets, 1);
    Linker.Side side = linker.new Side(BoxTree.of(Norm.SQUARES, values, 2, 1), Rows.all(ROWS));

    linker.link(side);

    assertThat(IntStream.range(0, ROWS).map(sets::find).distinct()).hasSize(2);
    assertThat(side.measured()).isLessThan(20L * ROWS);
  }

  @Test
  void aRegionBuiltAgainNumbersItsPointsAsBefore() {
    List<Parcel> parcels = new ArrayList<>();
    for (int parcel = 0; parcel < 50; parcel++) {
      parcels.add(Parcel.of(0, random.ints(40, 0, 30).asDoubleStream().toArray(), new long[20]));
    }
    double[] first = Pool.merge(parcels.stream(), 2, 1).points;
    Collections.reverse(parcels);

    assertThat(Pool.merge(parcels.stream(), 2, 1).points).isEqualTo(first);
  }
}
