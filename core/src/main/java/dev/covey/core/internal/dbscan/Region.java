package dev.covey.core.internal.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.neighbors.BoxTree;
import dev.covey.core.internal.neighbors.Rows;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.stream.Stream;

/** The distinct points whose home is one region, indexed, with their amounts. Immutable. */
final class Region implements Serializable {
  private static final long serialVersionUID = 1L;

  final int number;
  final BoxTree tree;
  final Weighing weighing;
  final long[] amounts;

  private Region(int number, BoxTree tree, Weighing weighing, long[] amounts) {
    this.number = number;
    this.tree = tree;
    this.weighing = weighing;
    this.amounts = Rows.pick(amounts, weighing.width(), tree.sources());
  }

  /**
   * Moves every row to its home. Copies of a row are added up before they travel and again when
   * they arrive.
   *
   * @param limit the reduced distance of eps, or 0 if that is not settled
   */
  static Shards<Region> gather(
      Shards<Block> blocks, Geometry geometry, Weighing weighing, RegionPlan plan, double limit) {
    Shards<Parcel> parcels =
        blocks.transform(
            (shard, rows) ->
                rows.flatMap(block -> plan.sendHome(weigh(block, geometry, weighing))));
    return Parcel.deliver(parcels, plan.regions())
        .transform((shard, mail) -> Stream.of(build(shard, mail, geometry, weighing, limit)));
  }

  long mass(int point) {
    return weighing.mass(amounts, point);
  }

  private static Parcel weigh(Block block, Geometry geometry, Weighing weighing) {
    double[] points = geometry.points(block);
    DistinctPoints distinct =
        new DistinctPoints(geometry.dimension(), weighing.width(), block.rows());
    long[] amounts = new long[weighing.width()];
    for (int row = 0; row < block.rows(); row++) {
      weighing.weigh(block.weight(row), amounts);
      distinct.add(points, row * geometry.dimension(), amounts, 0);
    }
    return distinct.asAdded();
  }

  private static Region build(
      int number, Stream<Parcel> mail, Geometry geometry, Weighing weighing, double limit) {
    Parcel all = DistinctPoints.merge(mail, geometry.dimension(), weighing.width());
    BoxTree tree = BoxTree.of(geometry.norm(), all.points, geometry.dimension(), limit);
    return new Region(number, tree, weighing, all.values);
  }
}
