package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.shard.Frozen;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The distinct points whose home is one region, indexed, with their amounts. Immutable. */
public final class Region implements Serializable {
  /** A region takes in its mail whenever so many times its fair share is waiting. */
  private static final int MOST_SHARES_WAITING = 2;

  private static final int PROBED_ROWS = 512;

  public final int number;
  public final BoxTree tree;
  public final Weighing weighing;
  public final long[] amounts;
  public final List<Ticket> tickets;

  private Region(
      int number, BoxTree tree, Weighing weighing, long[] amounts, List<Ticket> tickets) {
    this.number = number;
    this.tree = tree;
    this.weighing = weighing;
    this.amounts = amounts;
    this.tickets = new ArrayList<>(tickets);
  }

  /**
   * Moves every row to its home. Copies of a row are added up before they travel and again when
   * they arrive.
   *
   * @param limit the reduced distance of eps, or 0 if that is not settled
   */
  public static Shards<Region> gather(
      Shards<Block> blocks,
      Geometry geometry,
      Weighing weighing,
      RegionPlan plan,
      double limit,
      long rowCount) {
    long share = rowCount * geometry.dimension() / plan.regions();
    Shards<Arrival> arrivals =
        blocks.transform(
            (shard, rows) ->
                rows.flatMap(block -> plan.sendHome(weigh(block, geometry, weighing)))
                    .map(parcel -> new Arrival(shard, parcel)));
    return arrivals
        .route(plan.regions(), arrival -> arrival.parcel.target)
        .transform(
            (shard, mail) -> Stream.of(build(shard, mail, geometry, weighing, limit, share)));
  }

  /** The same region without its weightless points. If it had some, this has no tickets. */
  public Region weighty() {
    int[] kept =
        weighing.width() == 1 ? tree.sources() : Rows.where(tree.size(), point -> mass(point) > 0);
    if (kept.length == tree.size()) {
      return this;
    }
    long[] keptAmounts = Rows.pick(amounts, weighing.width(), kept);
    return new Region(number, tree.subset(kept), weighing, keptAmounts, List.of());
  }

  public double weight(int point) {
    return weighing.weight(amounts, point);
  }

  public long mass(int point) {
    return weighing.mass(amounts, point);
  }

  /** Copies are looked for only in a block whose first rows have some: the search is not cheap. */
  private static Parcel weigh(Block block, Geometry geometry, Weighing weighing) {
    int dimension = geometry.dimension();
    int width = weighing.width();
    double[] points = geometry.points(block);
    long[] amounts = weighing.weigh(block);
    DistinctPoints distinct = new DistinctPoints(dimension, width, PROBED_ROWS);
    int[] firstRows = new int[block.rows()];
    for (int row = 0; row < block.rows(); row++) {
      if (row == PROBED_ROWS && distinct.size() == row) {
        return new Parcel(0, block.mark(), Rows.all(block.rows()), points, amounts);
      }
      firstRows[distinct.size()] = row;
      distinct.add(points, row * dimension, amounts, row * width);
    }
    return distinct.asAdded(block.mark(), firstRows);
  }

  private static Region build(
      int number,
      Stream<Arrival> mail,
      Geometry geometry,
      Weighing weighing,
      double limit,
      long share) {
    BoxTree none = BoxTree.of(geometry.norm(), new double[0], geometry.dimension(), 0);
    Region region = new Region(number, none, weighing, new long[0], List.of());
    List<Arrival> waiting = new ArrayList<>();
    long values = 0;
    for (Iterator<Arrival> rest = mail.iterator(); rest.hasNext(); ) {
      waiting.add(rest.next());
      values += waiting.get(waiting.size() - 1).parcel.points.length;
      // Only copies crowd a region so, and they take no room once they are in.
      boolean crowded = values > MOST_SHARES_WAITING * share + region.tree.points().length;
      if (crowded || !rest.hasNext()) {
        region = region.with(waiting, limit);
        waiting.clear();
        values = 0;
      }
    }
    return region;
  }

  private Region with(List<Arrival> arrivals, double limit) {
    List<Parcel> parcels = new ArrayList<>(List.of(Parcel.of(number, tree.points(), amounts)));
    arrivals.forEach(one -> parcels.add(one.parcel));
    Pool pool = new Pool(parcels, tree.dimension());
    BoxTree grown = BoxTree.ofDistinct(tree.norm(), pool.distinct, limit);
    int[] numbers = pool.distinct.numbers(grown.sources());
    List<Ticket> all = new ArrayList<>();
    tickets.forEach(ticket -> all.add(ticket.through(numbers)));
    int from = tree.size();
    for (Arrival one : arrivals) {
      int to = from + one.parcel.rows.length;
      int[] points = Arrays.copyOfRange(numbers, from, to);
      all.add(new Ticket(one.shard, one.parcel.origin, one.parcel.rows, points));
      from = to;
    }
    return new Region(
        number, grown, weighing, pool.amounts(numbers, grown.size(), weighing.width()), all);
  }

  /** A block's points on their way to their region. */
  private static final class Arrival implements Frozen {
    private final int shard;
    private final Parcel parcel;

    Arrival(int shard, Parcel parcel) {
      this.shard = shard;
      this.parcel = parcel;
    }
  }
}
