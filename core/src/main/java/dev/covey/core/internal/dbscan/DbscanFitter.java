package dev.covey.core.internal.dbscan;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanTrial;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.sample.RowSample;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Exact DBSCAN (Ester, Kriegel, Sander and Xu 1996) on any number of regions, with the same result
 * on all. Memory is linear in the distinct points. Time is close to linear in few dimensions, and
 * approaches quadratic where boxes cannot separate the points.
 */
public final class DbscanFitter {
  private static final int FEWEST_POINTS = 4;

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
    Geometry geometry = new Geometry(options.metric(), points.dimension());
    int minPoints =
        options.minPoints() > 0
            ? options.minPoints()
            : Math.max(FEWEST_POINTS, 2 * points.dimension());
    int sampleSize = RegionPlan.sampleSize(regionCount, geometry.dimension());
    Block drawn = RowSample.ofValues(points, sampleSize, options.seed()).block();
    double[] sample = geometry.points(drawn);
    if (sample.length == 0) {
      throw new InvalidInputException(
          "Every row has the weight 0: give some rows a positive weight.");
    }
    DbscanFitter fitter = new DbscanFitter(geometry, minPoints, sample, regionCount, warnings);
    Weighing weighing = Weighing.of(points, minPoints);
    double limit = options.eps().size() == 1 ? geometry.limit(options.eps().get(0)) : 0;
    Shards<Region> regions =
        Region.gather(blocks, geometry, weighing, fitter.plan, limit, points.rows())
            .cache("DBSCAN regions");
    try {
      KDistances distances =
          KDistances.measure(regions, geometry, drawn, weighing.threshold(), minPoints);
      return fitter.fit(blocks, regions, fitter.candidates(options, distances.knee()), distances);
    } finally {
      regions.release();
    }
  }

  /** The values of eps to try, the most plausible first. */
  private List<Double> candidates(DbscanOptions options, double knee) {
    if (!options.eps().isEmpty()) {
      Comparator<Double> nearKnee =
          Comparator.comparingDouble(
              eps -> Double.isNaN(knee) ? -eps : Math.max(eps / knee, knee / eps));
      return options.eps().stream().sorted(nearKnee).toList();
    }
    if (Double.isNaN(knee)) {
      throw new InvalidInputException(
          "--eps auto cannot measure the distance to "
              + minPoints
              + " neighbours: there are fewer rows than that by weight, or it takes more than 32,768"
              + " rows. Lower --min-points, or give --eps a number.");
    }
    return options.withEps(knee).eps();
  }

  private DbscanFit fit(
      Shards<Block> blocks, Shards<Region> regions, List<Double> candidates, KDistances distances) {
    Clustering kept = cluster(regions, candidates.get(0));
    try {
      List<DbscanTrial> trials = new ArrayList<>(List.of(kept.trial));
      for (double eps : candidates.subList(1, candidates.size())) {
        Clustering next = cluster(regions, eps);
        trials.add(next.trial);
        if (kept.trial.clusters() == 0 && next.trial.clusters() > 0) {
          kept.release();
          kept = next;
        } else {
          next.release();
        }
      }
      trials.sort(Comparator.comparingDouble(DbscanTrial::eps));
      Ranking ranking = kept.rank();
      Clustering chosen = kept;
      return new DbscanFit(
          geometry,
          kept.trial,
          minPoints,
          ranking.sizes,
          kept.corePoints,
          new SpreadCores(kept.halo, kept.cores(ranking), kept::release),
          () -> chosen.labels(blocks, ranking),
          List.copyOf(trials),
          distances.curve,
          distances.knee(),
          plan.regions(),
          kept.halo.blockAgainstBlock());
    } catch (RuntimeException e) {
      kept.release();
      throw e;
    }
  }

  private Clustering cluster(Shards<Region> regions, double eps) {
    Halo halo = new Halo(geometry, plan, eps, sample);
    if (halo.blockAgainstBlock() && !warnedOfBlocks) {
      warnedOfBlocks = true;
      warnings.accept(
          String.format(
              Locale.ROOT,
              "At eps %.6g in %d dimensions, nearly every row reaches all %d regions, so DBSCAN"
                  + " compares them block against block. The result is exact, but the time can grow"
                  + " with the square of the rows. Fewer features or a smaller --eps cost less.",
              eps,
              geometry.dimension(),
              plan.regions()));
    }
    return Clustering.run(regions, halo, eps);
  }
}
