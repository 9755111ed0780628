package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.MarkedLabels;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.region.AnchorIndex;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Halo;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.Ticket;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.shard.Shards;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * DBSCAN over regions at one eps. It takes two jobs, however the clusters are shaped:
 *
 * <ol>
 *   <li>Each region counts neighbours among its own points, asks its neighbours only about the
 *       points that fell short, and joins its core points.
 *   <li>Core points near an edge visit the neighbours, the resulting graph is merged, and every
 *       other point finds its nearest core point.
 * </ol>
 */
final class Clustering implements Trial {
  final DbscanTrial trial;
  final Halo halo;
  final long corePoints;

  private final Shards<LocalClusters> locals;
  private final Shards<Parcel> roots;

  /** The core points that other regions found for those that are not core. */
  private final Shards<Parcel> answers;

  private final Census census;

  private Clustering(
      Halo halo, double eps, Shards<LocalClusters> locals, List<MainClusters.Witnesses> witnesses) {
    this.halo = halo;
    this.locals = locals;
    this.corePoints = witnesses.stream().mapToLong(one -> one.corePoints).sum();
    this.roots = merge(locals, halo, new MainClusters(witnesses, halo));
    this.answers = askAbroad(locals, roots, halo);
    this.census = new Census(tally(withMerged(locals, roots), answers, halo.geometry));
    this.trial = census.trial(eps);
  }

  static Clustering run(Shards<Region> regions, Halo halo, double eps) {
    Shards<Parcel> shortfalls =
        regions.map(region -> countAtHome(region, halo)).cache("DBSCAN neighbour counts");
    Shards<LocalClusters> locals = joinCores(regions, shortfalls, halo).cache("DBSCAN core points");
    try {
      int count = halo.plan.regions();
      return new Clustering(
          halo,
          eps,
          locals,
          locals.map(local -> new MainClusters.Witnesses(local, count)).collect());
    } catch (RuntimeException e) {
      locals.release();
      throw e;
    } finally {
      shortfalls.release();
    }
  }

  @Override
  public List<Parcel> totals() {
    return census.totals();
  }

  /** The core points under their final numbers. */
  Shards<AnchorIndex> cores(Ranking ranking) {
    return cores(locals, roots, ranking);
  }

  private static Shards<AnchorIndex> cores(
      Shards<LocalClusters> locals, Shards<Parcel> roots, Ranking ranking) {
    return merged(locals, roots).map(index -> index.renamed(ranking::number));
  }

  /** The labels of the blocks that the regions were gathered from. */
  Shards<MarkedLabels> labels(Shards<Block> blocks, Ranking ranking) {
    Geometry geometry = halo.geometry;
    Shards<Parcel> tickets =
        withMerged(locals, roots)
            .receive(
                answers,
                (both, mail) -> both.getKey().label(both.getValue(), mail, geometry, ranking));
    return Ticket.redeem(blocks, tickets, geometry, 1, BlockLabels::ofCodes);
  }

  @Override
  public DbscanTrial trial() {
    return trial;
  }

  @Override
  public void release() {
    locals.release();
  }

  /** The points that their own region cannot show to be core, with the mass found so far. */
  private static Parcel countAtHome(Region region, Halo halo) {
    long[] masses = new NeighborCount(region, halo.limit).aroundOwnPoints();
    long threshold = region.weighing.threshold();
    int[] rows =
        Rows.where(masses.length, point -> masses[point] < threshold || region.mass(point) == 0);
    return new Parcel(region.number, 0, rows, new double[0], Rows.pick(masses, 1, rows));
  }

  private static Shards<LocalClusters> joinCores(
      Shards<Region> regions, Shards<Parcel> shortfalls, Halo halo) {
    Shards<Parcel> questions =
        regions.receive(
            shortfalls,
            (region, own) ->
                halo.ask(
                    region.number,
                    region.tree.points(),
                    own.toList().get(0).rows,
                    point -> halo.limit));
    Shards<Parcel> answers =
        regions.receive(
            halo.deliver(questions),
            (region, mail) -> {
              NeighborCount count = new NeighborCount(region, halo.limit);
              return mail.map(question -> countForGuest(count, question, halo));
            });
    return regions.receive(
        shortfalls.zip(halo.deliver(answers), Stream::concat),
        (region, mail) -> Stream.of(new LocalClusters(region, masses(region, mail), halo)));
  }

  private static Parcel countForGuest(NeighborCount count, Parcel question, Halo halo) {
    BoxTree guests = halo.index(question.points);
    long[] masses = count.around(guests);
    int[] found = Rows.where(masses.length, guest -> masses[guest] > 0);
    int[] rows = Rows.pick(question.rows, Rows.pick(guests.sources(), found));
    return new Parcel((int) question.origin, 0, rows, new double[0], Rows.pick(masses, 1, found));
  }

  /** Adds up the counts. A point that none mentions had enough neighbours at home. */
  private static long[] masses(Region region, Stream<Parcel> counts) {
    long[] masses = new long[region.tree.size()];
    Arrays.fill(masses, -1);
    counts.forEach(
        parcel -> {
          for (int place = 0; place < parcel.rows.length; place++) {
            int row = parcel.rows[place];
            masses[row] = Weighing.add(Math.max(0, masses[row]), parcel.values[place]);
          }
        });
    Arrays.setAll(masses, row -> masses[row] < 0 ? region.weighing.threshold() : masses[row]);
    return masses;
  }

  private static Shards<Parcel> merge(Shards<LocalClusters> locals, Halo halo, MainClusters mains) {
    Shards<Parcel> offers = halo.deliver(locals.expand(local -> local.offerCores(halo, mains)));
    return BoundaryGraph.roots(
        locals.receive(offers, (local, mail) -> BoundaryGraph.edges(local.meet(mail, halo, mains))),
        halo.plan.regions());
  }

  private static Shards<AnchorIndex> merged(Shards<LocalClusters> locals, Shards<Parcel> roots) {
    return locals.receive(roots, (local, mail) -> Stream.of(local.merged(ClusterSets.read(mail))));
  }

  private static Shards<Map.Entry<LocalClusters, AnchorIndex>> withMerged(
      Shards<LocalClusters> locals, Shards<Parcel> roots) {
    return locals.receive(
        roots, (local, mail) -> Stream.of(Map.entry(local, local.merged(ClusterSets.read(mail)))));
  }

  private static Shards<Parcel> askAbroad(
      Shards<LocalClusters> locals, Shards<Parcel> roots, Halo halo) {
    return halo.deliver(
        merged(locals, roots)
            .receive(
                halo.deliver(locals.expand(local -> local.askForCores(halo))),
                (index, mail) ->
                    mail.map(
                        question ->
                            index.answer(
                                (int) question.origin,
                                question,
                                index.nearest(halo.geometry, halo.limit, question.points)))));
  }

  private static Shards<Parcel> tally(
      Shards<Map.Entry<LocalClusters, AnchorIndex>> merged,
      Shards<Parcel> answers,
      Geometry geometry) {
    return merged.receive(
        answers, (both, mail) -> both.getKey().tally(both.getValue(), mail, geometry));
  }
}
