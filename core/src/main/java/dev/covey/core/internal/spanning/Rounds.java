package dev.covey.core.internal.spanning;

import dev.covey.core.internal.region.Region;
import dev.covey.core.internal.region.RegionPlan;
import dev.covey.core.internal.shard.Shards;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Joins the pieces of all regions. In a round, one task tells each region the components of its
 * pieces, points visit the regions that they may reach, and the edges found go back to that task. A
 * round at least halves the components.
 */
final class Rounds {
  private Rounds() {}

  /** The finished forest, as one cached shard. */
  static Shards<Forest> join(
      Shards<Region> regions, Shards<LocalTree> locals, RegionPlan plan, Outline outline) {
    int[] starts = Outline.starts(locals.map(LocalTree::pieceCount).collect());
    int pieces = starts[plan.regions()];
    Shards<Patch> patches =
        regions
            .with(locals)
            .map(
                both ->
                    new Patch(
                        both.getKey(), both.getValue(), outline, starts[both.getKey().number]));
    Shards<Forest> forest =
        patches
            .receive(
                Visit.deliver(patches.expand(Patch::scouts)),
                (patch, mail) -> Stream.of(patch.doubtful(), patch.answer(patch.apart(), mail)))
            .route(1, links -> 0)
            .transform((shard, links) -> Stream.of(Forest.of(pieces, links)))
            .cache("Covey forest");
    for (int count = pieces; count > 1; ) {
      Shards<Forest> before = forest;
      forest = round(before, patches, plan, starts).cache("Covey forest");
      boolean done = false;
      try {
        count = forest.map(Forest::componentCount).collect().get(0);
        done = true;
      } finally {
        before.release();
        if (!done) {
          forest.release();
        }
      }
    }
    return forest;
  }

  private static Shards<Forest> round(
      Shards<Forest> forest, Shards<Patch> patches, RegionPlan plan, int[] starts) {
    Shards<Map.Entry<Patch, Forest.Orders>> ordered =
        patches.with(
            forest
                .expand(all -> all.orders(starts))
                .route(plan.regions(), orders -> orders.region));
    Shards<Visit> visits = ordered.expand(both -> both.getKey().visits(both.getValue()));
    Shards<Links> answers =
        ordered.receive(
            Visit.deliver(visits),
            (both, mail) -> Stream.of(both.getKey().answer(both.getValue(), mail)));
    return forest.receive(answers.route(1, links -> 0), (all, mail) -> Stream.of(all.after(mail)));
  }
}
