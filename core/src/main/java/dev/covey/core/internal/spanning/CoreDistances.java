package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import dev.covey.core.internal.shard.Shards;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For each point, the reduced distance within which its neighbours, itself included, weigh enough.
 * A region finds these among its own points, and only a point whose ball leaves it visits another.
 */
final class CoreDistances {
  private CoreDistances() {}

  /** Lowers the distances that {@link Cores#atHome} found to the true ones. */
  static Shards<Cores> everywhere(
      Shards<Region> regions, Shards<Cores> atHome, RegionPlan plan, Outline outline) {
    Shards<Map.Entry<Region, Cores>> both = regions.with(atHome);
    Shards<Visit> visits =
        both.expand(own -> visits(own.getKey(), own.getValue().distances, plan, outline));
    Shards<Parcel> answers =
        regions.receive(
            Visit.deliver(visits), (region, mail) -> mail.map(visit -> answer(region, visit)));
    return both.receive(
        Parcel.deliver(answers, plan.regions()),
        (own, mail) ->
            Stream.of(
                new Cores(
                    lowered(own.getKey(), own.getValue().distances, mail),
                    own.getValue().partners)));
  }

  private static Stream<Visit> visits(
      Region region, double[] cores, RegionPlan plan, Outline outline) {
    BoxTree tree = region.tree;
    return outline.visits(
        region,
        Rows.where(
            tree.size(),
            point ->
                plan.depthIn(region.number, tree.points(), point * tree.dimension(), tree.norm())
                    <= cores[point]),
        point -> cores[point],
        (other, points) ->
            new Visit(
                other,
                region.number,
                tree.subset(points),
                Rows.pick(cores, 1, points),
                new double[0],
                new int[0]));
  }

  /** The neighbours of the guests: a guest, a distance and a mass apiece. */
  private static Parcel answer(Region region, Visit visit) {
    IntStream.Builder guests = IntStream.builder();
    DoubleStream.Builder distances = DoubleStream.builder();
    LongStream.Builder masses = LongStream.builder();
    new NeighborWalk(visit.tree, region)
        .findAll(
            guest -> visit.limits[guest],
            (guest, neighbors) -> {
              for (int at = 0; at < neighbors.size(); at++) {
                guests.add(visit.tree.sources()[guest]);
                distances.add(neighbors.distance(at));
                masses.add(neighbors.mass(at));
              }
            });
    return new Parcel(
        visit.home,
        0,
        guests.build().toArray(),
        distances.build().toArray(),
        masses.build().toArray());
  }

  /**
   * The neighbours at home were not kept, so a point that found some abroad looks for them again.
   */
  private static double[] lowered(Region region, double[] atHome, Stream<Parcel> answers) {
    @Nullable Neighbors[] abroad = new Neighbors[atHome.length];
    answers.forEach(
        answer -> {
          for (int at = 0; at < answer.rows.length; at++) {
            int point = answer.rows[at];
            Neighbors neighbors = abroad[point];
            if (neighbors == null) {
              neighbors = new Neighbors(region.weighing.threshold()).reset(atHome[point]);
              abroad[point] = neighbors;
            }
            neighbors.add(answer.points[at], answer.values[at], Cores.UNKNOWN);
          }
        });
    int[] points = Rows.where(abroad.length, point -> abroad[point] != null);
    IntFunction<Neighbors> known = query -> Objects.requireNonNull(abroad[points[query]]);
    double[] cores = atHome.clone();
    new NeighborWalk(region.tree.subset(points), region)
        .findAll(
            query -> known.apply(query).reach(),
            (query, own) -> {
              Neighbors all = known.apply(query);
              for (int at = 0; at < own.size(); at++) {
                all.add(own.distance(at), own.mass(at), own.point(at));
              }
              cores[points[query]] = all.reach();
            });
    return cores;
  }
}
