package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends points to the other regions that they can reach. A region never stores its halo: it reads
 * one bounded parcel at a time.
 *
 * <p>In many dimensions nearly every point can reach nearly every region. Asking where each goes is
 * then wasted, and whole blocks go to all regions instead: the block-against-block plan.
 */
public final class Halo implements Serializable {
  private static final int PROBES = 256;
  private static final double BLOCK_PLAN_COVERAGE = 0.8;

  /** Up to here a halo that covers everything means a wide eps, which is cheap. */
  private static final int FEW_DIMENSIONS = 3;

  public final Geometry geometry;
  public final RegionPlan plan;

  /** The reduced distance that points reach. If it is infinite, each brings a reach of its own. */
  public final double limit;

  private final boolean blockAgainstBlock;

  public Halo(Geometry geometry, RegionPlan plan, double limit, double[] sample) {
    this.geometry = geometry;
    this.plan = plan;
    this.limit = limit;
    int dimension = geometry.dimension();
    int probes = Math.min(PROBES, sample.length / dimension);
    RegionPlan.Finder finder = plan.new Finder(geometry.norm());
    long[] reached = {-probes};
    for (int probe = 0; probe < probes; probe++) {
      finder.near(sample, probe * dimension, limit, region -> reached[0]++);
    }
    this.blockAgainstBlock =
        dimension > FEW_DIMENSIONS
            && Double.isFinite(limit)
            && reached[0] > BLOCK_PLAN_COVERAGE * probes * (plan.regions() - 1);
  }

  public boolean blockAgainstBlock() {
    return blockAgainstBlock;
  }

  public Shards<Parcel> deliver(Shards<Parcel> parcels) {
    return Parcel.deliver(parcels, plan.regions());
  }

  /**
   * Cuts a list of a region's points into runs that make parcels of about a megabyte, without those
   * that are far from its edges.
   */
  public Stream<int[]> slices(int home, double[] coordinates, int[] all) {
    int[] points =
        Rows.pick(
            all,
            Rows.where(
                all.length,
                at ->
                    !plan.isDeepIn(
                        home,
                        coordinates,
                        all[at] * geometry.dimension(),
                        geometry.norm(),
                        limit)));
    int step = Block.rowsPerBlock(geometry.dimension());
    int slices = (points.length + step - 1) / step;
    return IntStream.range(0, slices)
        .mapToObj(
            at -> Arrays.copyOfRange(points, at * step, Math.min(points.length, (at + 1) * step)));
  }

  /**
   * Copies a parcel's points to the wanted regions near them.
   *
   * @param reach for each place in the parcel, the reduced distance that still matters
   */
  public Stream<Parcel> spread(Parcel parcel, IntToDoubleFunction reach, IntPredicate wanted) {
    if (blockAgainstBlock) {
      return IntStream.range(0, plan.regions())
          .filter(wanted)
          .mapToObj(to -> new Parcel(to, parcel.origin, parcel.rows, parcel.points, parcel.values));
    }
    int dimension = geometry.dimension();
    Sorting sorting = new Sorting(parcel, dimension, plan.regions());
    RegionPlan.Finder finder = plan.new Finder(geometry.norm());
    int[] point = {0};
    IntConsumer add =
        region -> {
          if (wanted.test(region)) {
            sorting.add(region, point[0]);
          }
        };
    for (; point[0] < parcel.points.length / dimension; point[0]++) {
      finder.near(parcel.points, point[0] * dimension, reach.applyAsDouble(point[0]), add);
    }
    return sorting.parcels();
  }

  /** Asks the other regions about some of a region's points. */
  public Stream<Parcel> ask(int home, double[] points, int[] rows, IntToDoubleFunction reachOfRow) {
    return slices(home, points, rows)
        .flatMap(
            slice -> {
              double[] picked = Rows.pick(points, geometry.dimension(), slice);
              return spread(
                  new Parcel(home, home, slice, picked, new long[0]),
                  place -> reachOfRow.applyAsDouble(slice[place]),
                  region -> region != home);
            });
  }

  public BoxTree index(double[] points) {
    return BoxTree.of(geometry.norm(), points, geometry.dimension(), limit);
  }
}
