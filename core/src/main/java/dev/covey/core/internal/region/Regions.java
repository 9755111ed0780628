package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;

/**
 * The distinct points of some rows, in regions that are cached until they are released.
 *
 * @param drawn the rows that the plan was made from
 * @param sample their points
 */
public record Regions(
    Geometry geometry,
    RegionPlan plan,
    Weighing weighing,
    Block drawn,
    double[] sample,
    Shards<Region> shards) {
  /** More regions than memory calls for only add traffic, so a request for them is cut to this. */
  private static final int MOST_REQUESTED = 1_024;

  /** Rows in both forms, and the number of regions to deal them into. */
  public record Source(Points points, Shards<Block> blocks, int regions) {
    /**
     * The rows of a fit. A few stay in this JVM.
     *
     * @param room the values that a task keeps for each point, besides the usual ones
     * @param growth how many times the usual size a region may have
     */
    public static Source of(Points points, Site site, Geometry geometry, int room, int growth) {
      Shards<Block> blocks =
          points instanceof LocalPoints local
                  && points.rows() * geometry.dimension() <= site.broadcastValues()
              ? LocalShards.of(local.blocks())
              : site.shards();
      int requested = Math.min(site.partitions(), MOST_REQUESTED);
      int needed =
          RegionPlan.regionsFor(
              points.rows(), points.dimension() + room, requested > 0 ? 1 : site.cores(), growth);
      return new Source(points, blocks, Math.max(requested, needed));
    }

    /** Rows in this JVM, as one region. */
    public static Source of(LocalPoints points) {
      return new Source(points, LocalShards.of(points.blocks()), 1);
    }

    /** Whether the blocks are those of the site, so that labels of them are of use there. */
    public boolean onSite() {
      return !(blocks instanceof LocalShards);
    }
  }

  /**
   * Moves every row to its home.
   *
   * @param limit the reduced distance that searches will use, or 0 if that is not settled
   */
  public static Regions gather(
      Source source, Geometry geometry, int minPoints, double limit, long seed) {
    Points points = source.points();
    // Passes that follow each other at once can share a job.
    Weighing weighing = Weighing.of(points, minPoints);
    Block drawn =
        RowSample.ofValues(
                points, RegionPlan.sampleSize(source.regions(), geometry.dimension()), seed)
            .block();
    double[] sample = geometry.points(drawn);
    RegionPlan plan = new RegionPlan(sample, geometry.dimension(), source.regions());
    return new Regions(
        geometry,
        plan,
        weighing,
        drawn,
        sample,
        Region.gather(source.blocks(), geometry, weighing, plan, limit, points.rows())
            .cache("Covey regions"));
  }

  public Halo halo(double limit) {
    return new Halo(geometry, plan, limit, sample);
  }

  public void release() {
    shards.release();
  }
}
