package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.Shards;
import dev.covey.core.internal.text.Phrases;
import java.util.Collections;
import java.util.function.Consumer;

/**
 * Exact DBSCAN (Ester, Kriegel, Sander and Xu 1996) on any number of regions, with the same result
 * on all. Memory is linear in the distinct points. Time is close to linear in few dimensions, and
 * approaches quadratic where boxes cannot separate the points.
 */
public final class DbscanFitter {
  private static final int FEWEST_POINTS = 4;

  /** The square of a smaller eps would lose its digits. */
  private static final double SMALLEST_EPS = 1e-150;

  private final Geometry geometry;
  private final int minPoints;
  private final RegionPlan plan;
  private final double[] sample;
  private final Consumer<String> warnings;
  private boolean warnedOfBlocks;

  private DbscanFitter(
      Geometry geometry, int minPoints, double[] sample, int regions, Consumer<String> warnings) {
    this.geometry = geometry;
    this.minPoints = minPoints;
    this.sample = sample;
    this.plan = new RegionPlan(sample, geometry.dimension(), regions);
    this.warnings = warnings;
  }

  static int minPoints(DbscanOptions options, Points points) {
    return options.minPoints() > 0
        ? options.minPoints()
        : Math.max(FEWEST_POINTS, 2 * points.dimension());
  }

  /** How many regions suit so many points, on so many cores. */
  public static int regionsFor(long points, int dimension, int cores) {
    return RegionPlan.regionsFor(points, dimension, cores);
  }

  /**
   * Clusters rows that are given in two forms.
   *
   * @param warnings is told of a costly plan before it runs
   */
  public static DbscanFit fit(
      Points points,
      Shards<Block> blocks,
      DbscanOptions options,
      int regionCount,
      Consumer<String> warnings) {
    if (options.eps().stream().anyMatch(eps -> eps < SMALLEST_EPS)) {
      throw new InvalidInputException(
          "--eps is "
              + Collections.min(options.eps())
              + ", which is too small beside these rows: give a distance of at least 1e-150, or auto.");
    }
    Geometry geometry = new Geometry(options.metric(), points.dimension());
    int minPoints = minPoints(options, points);
    int sampleSize = RegionPlan.sampleSize(regionCount, geometry.dimension());
    Block drawn = RowSample.ofValues(points, sampleSize, options.seed()).block();
    double[] sample = geometry.points(drawn);

    DbscanFitter fitter = new DbscanFitter(geometry, minPoints, sample, regionCount, warnings);
    Weighing weighing = Weighing.of(points, minPoints);
    double limit = options.eps().size() == 1 ? geometry.limit(options.eps().get(0)) : 0;
    Shards<Region> regions =
        Region.gather(blocks, geometry, weighing, fitter.plan, limit, points.rows())
            .cache("DBSCAN regions");
    try {
      KDistances distances =
          KDistances.measure(regions, geometry, drawn, weighing.threshold(), minPoints);
      return fitter.fit(blocks, regions, options, distances);
    } finally {
      regions.release();
    }
  }

  private DbscanFit fit(
      Shards<Block> blocks, Shards<Region> regions, DbscanOptions options, KDistances distances) {
    Trial.Kept<Clustering> best =
        Trial.best(options, distances.knee(), minPoints, eps -> cluster(regions, eps));
    Clustering kept = best.trial();
    return new DbscanFit(
        geometry,
        best.findings(
            minPoints, kept.corePoints, distances, plan.regions(), kept.halo.blockAgainstBlock()),
        new SpreadCores(kept.halo, kept.cores(best.ranking()), kept::release),
        () -> kept.labels(blocks, best.ranking()));
  }

  private Clustering cluster(Shards<Region> regions, double eps) {
    Halo halo = new Halo(geometry, plan, eps, sample);
    if (halo.blockAgainstBlock() && !warnedOfBlocks) {
      warnedOfBlocks = true;
      warnings.accept(
          Phrases.format(
              "At eps %.6g in %d dimensions, nearly every row reaches all %d regions, so DBSCAN"
                  + " compares them block against block. The result is exact, but the time can grow"
                  + " with the square of the rows. Fewer features or a smaller --eps cost less.",
              eps, geometry.dimension(), plan.regions()));
    }
    return Clustering.run(regions, halo, eps);
  }
}
