package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanRole;
import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.AnchorIndex;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Halo;
import dev.covey.core.internal.region.Matches;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.Ticket;
import dev.covey.core.internal.region.Weighing;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A region whose core points are known and joined among themselves. Immutable. */
final class LocalClusters implements Serializable {
  final int number;

  /** The core points, whose clusters are the ids of {@link ClusterSets}. */
  final AnchorIndex cores;

  /** For each local cluster, the {@link ClusterTotals} of its core points. */
  private final long[] tallies;

  /** The points that are not core, though something is within their reach. */
  private final double[] others;

  private final Weighing weighing;
  private final long[] otherAmounts;
  private final int[] nearestCore;

  /** The numbers of the {@link #others} among all the points of the region. */
  private final int[] otherPoints;

  private final int size;
  private final List<Ticket> tickets;

  /** The rows with nothing else within reach. */
  private final long loneRows;

  /**
   * Joins a region's core points.
   *
   * @param masses the mass within reach of each point, over all regions
   */
  LocalClusters(Region region, long[] masses, Halo halo) {
    this.number = region.number;
    this.weighing = region.weighing;
    long threshold = weighing.threshold();
    // A row of weight 0 changes nothing, so it cannot be the core point that joins two clusters.
    IntPredicate core = point -> masses[point] >= threshold && region.mass(point) > 0;
    this.cores = link(region.tree.subset(core), number, halo.limit);
    this.tallies = ClusterTotals.ofCores(cores, region);
    int[] rest = Rows.where(masses.length, core.negate());
    int[] near = Arrays.stream(rest).filter(point -> masses[point] > region.mass(point)).toArray();
    this.otherPoints = near;
    this.size = masses.length;
    this.tickets = region.tickets;
    this.others = Rows.pick(region.tree.points(), region.tree.dimension(), near);
    this.otherAmounts = Rows.pick(region.amounts, weighing.width(), near);
    this.nearestCore = cores.nearest(halo.geometry, halo.limit, others);
    this.loneRows =
        Arrays.stream(rest)
            .filter(point -> masses[point] <= region.mass(point))
            .mapToLong(point -> weighing.rows(region.amounts, point))
            .sum();
  }

  private static AnchorIndex link(BoxTree tree, int region, double limit) {
    UnionFind sets = new UnionFind(tree.size());
    Linker linker = new Linker(sets, limit);
    linker.link(linker.new Side(tree, Rows.all(tree.size())));
    int[] groups = new int[tree.size()];
    int count = 0;
    for (int point = 0; point < groups.length; point++) {
      if (sets.find(point) == point) {
        groups[point] = count++;
      }
    }
    Arrays.setAll(groups, point -> groups[sets.find(point)]);
    long[] ids = IntStream.range(0, count).mapToLong(at -> ClusterSets.id(region, at)).toArray();
    return new AnchorIndex(tree, groups, ids, 1);
  }

  /** The local cluster with the most distinct core points; 0 if there is none. */
  int mainCluster() {
    int[] counts = new int[Math.max(1, cores.values.length)];
    int main = 0;
    for (int group : cores.groups) {
      main = ++counts[group] > counts[main] ? group : main;
    }
    return main;
  }

  /** Sends the core points that may join a cluster of another region there. */
  Stream<Parcel> offerCores(Halo halo, MainClusters mains) {
    int main = mainCluster();
    int count = cores.tree.size();
    boolean[] open = mains.undecided(number, halo);
    boolean anyOpen = IntStream.range(0, open.length).anyMatch(region -> open[region]);
    int[] mainPoints = Rows.where(anyOpen ? count : 0, point -> cores.groups[point] == main);
    int[] lesserPoints = Rows.where(count, point -> cores.groups[point] != main);
    return Stream.concat(
        offer(halo, mainPoints, region -> open[region]),
        offer(halo, lesserPoints, region -> region != number));
  }

  private Stream<Parcel> offer(Halo halo, int[] points, IntPredicate wanted) {
    return halo.slices(number, cores.tree.points(), points)
        .map(
            slice ->
                Parcel.of(
                    number,
                    Rows.pick(cores.tree.points(), cores.tree.dimension(), slice),
                    Arrays.stream(slice).mapToLong(cores::cluster).toArray()))
        .flatMap(parcel -> halo.spread(parcel, place -> halo.limit, wanted));
  }

  /** Finds which clusters the core points of other regions join here: the edges of the graph. */
  Map<Long, Long> meet(Stream<Parcel> offers, Halo halo, MainClusters mains) {
    ClusterSets clusters = new ClusterSets();
    int[] own = Arrays.stream(cores.values).mapToInt(clusters::element).toArray();
    mains.join(number, clusters);
    Linker linker = new Linker(clusters.sets, halo.limit);
    Linker.Side home = linker.new Side(cores.tree, Rows.pick(own, cores.groups));
    offers.forEach(
        offer -> {
          BoxTree tree = halo.index(offer.points);
          int[] elements = new int[tree.size()];
          Arrays.setAll(elements, point -> clusters.element(offer.values[tree.sources()[point]]));
          linker.link(linker.new Side(tree, elements), home);
        });
    return clusters.roots();
  }

  /** Asks other regions for core points at least as near as those found here. */
  Stream<Parcel> askForCores(Halo halo) {
    return halo.ask(
        number,
        others,
        Rows.all(nearestCore.length),
        point -> cores.distance(others, point, nearestCore[point], halo.limit));
  }

  /** These clusters under the ids that they have after the merge. */
  AnchorIndex merged(Map<Long, Long> roots) {
    return cores.renamed(id -> roots.getOrDefault(id, id));
  }

  private Matches match(AnchorIndex merged, Stream<Parcel> answers, Geometry geometry) {
    Matches matches = new Matches(geometry, others, 1);
    Parcel own = new Parcel(number, number, Rows.all(nearestCore.length), others, new long[0]);
    matches.offer(merged.answer(number, own, nearestCore));
    answers.forEach(matches::offer);
    return matches;
  }

  /** The tickets of this region's rows, each with its final label. */
  Stream<Parcel> label(
      AnchorIndex merged, Stream<Parcel> answers, Geometry geometry, Ranking ranking) {
    long[] codes = new long[size];
    Arrays.fill(codes, BlockLabels.NOISE);
    AnchorIndex numbered = merged.renamed(ranking::number);
    for (int core = 0; core < cores.tree.size(); core++) {
      codes[cores.tree.sources()[core]] = BlockLabels.code(numbered.cluster(core), true);
    }
    Matches matches = match(merged, answers, geometry);
    for (int other = 0; other < otherPoints.length; other++) {
      if (Roles.of(matches.cluster(other), matches.distance(other)) != DbscanRole.NOISE) {
        codes[otherPoints[other]] =
            BlockLabels.code(
                ranking.number(matches.cluster(other)),
                Roles.of(matches.cluster(other), matches.distance(other)) == DbscanRole.CORE);
      }
    }
    return tickets.stream().map(ticket -> ticket.answer(codes, 1));
  }

  /** What this region's core, border and noise points add to the merged clusters. */
  Stream<Parcel> tally(AnchorIndex merged, Stream<Parcel> answers, Geometry geometry) {
    Matches matches = match(merged, answers, geometry);
    ClusterTotals tally = new ClusterTotals();
    for (int group = 0; group < merged.values.length; group++) {
      tally.add(merged.values[group], tallies, group * ClusterTotals.FIELDS);
    }
    for (int point = 0; point < nearestCore.length; point++) {
      tally.addRows(
          matches.cluster(point),
          weighing.size(otherAmounts, point),
          weighing.rows(otherAmounts, point));
    }
    tally.addRows(Matches.NOISE, 0, loneRows);
    return tally.parcels();
  }
}
