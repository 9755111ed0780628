package dev.covey.internal.dbscan;

import dev.covey.core.DbscanOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.dbscan.DbscanFindings;
import dev.covey.core.internal.methods.dbscan.DbscanFit;
import dev.covey.core.internal.methods.dbscan.DbscanFitter;
import dev.covey.core.internal.methods.dbscan.Geometry;
import dev.covey.core.internal.methods.dbscan.SparseDbscan;
import dev.covey.core.internal.shard.LocalShards;
import dev.covey.core.internal.shard.Shards;
import dev.covey.internal.image.Result;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.support.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** DBSCAN on prepared rows. */
public record DbscanJob(DbscanOptions settings) implements Job {
  /** More regions than memory calls for only add traffic, so a request for them is cut to this. */
  private static final int MOST_REQUESTED_REGIONS = 1_024;

  private static final int FEWEST_ROWS_PER_SLAB = 1_000;

  @Override
  public Needs needs() {
    return Needs.sparseIfWide(settings.metric(), false);
  }

  @Override
  public Map<String, Object> options() {
    return new TreeMap<>(
        Map.of(
            "eps", settings.eps().isEmpty() ? "auto" : settings.eps(),
            "minPoints", settings.minPoints() == 0 ? "auto" : settings.minPoints(),
            "metric", settings.metric()));
  }

  @Override
  public Fitted fit(Training training) {
    return train(training).fitted();
  }

  @Override
  public Result train(Training training) {
    Points points = training.points();
    if (points.sparse()) {
      return trainSparse(training);
    }
    long limit = DbscanSettings.broadcastLimit(training.run().spark());
    int dimension = new Geometry(settings.metric(), points.dimension()).dimension();
    Shards<Block> blocks =
        points instanceof LocalPoints local && points.rows() * dimension <= limit
            ? new LocalShards<>(List.of(local.blocks()))
            : new SparkShards<>(training.prepared().blocks());
    DbscanFit fit =
        DbscanFitter.fit(
            points, blocks, options(training), regions(training), training.summary()::warn);
    DbscanSettings model = model(fit.found(), points);
    describe(fit.found(), training);
    Prepared prepared = training.prepared();
    if (model.values() <= limit) {
      prepared.leases().onClose(prepared.blocks(), fit.cores()::release);
    }
    Fitted fitted =
        model.values() > limit
            ? new FittedDbscan.Spread(model, fit.cores())
            : new FittedDbscan.Gathered(model, fit.labeler());
    return new Result(
        fitted,
        () ->
            blocks instanceof SparkShards
                ? FittedDbscan.keep(prepared, fit.labels().get())
                : fitted.labelled(prepared),
        null);
  }

  private Result trainSparse(Training training) {
    int cores = training.run().spark().context().sc().defaultParallelism();
    SparseDbscan fit =
        SparseDbscan.fit(
            training.points(),
            new SparkShards<>(training.prepared().blocks()),
            options(training),
            (int) Math.min(cores, 1 + training.points().rows() / FEWEST_ROWS_PER_SLAB));
    describe(fit.found(), training);
    Fitted fitted = new FittedDbscan.Sparse(model(fit.found(), training.points()), fit.cores());
    return new Result(fitted, () -> fitted.labelled(training.prepared()), null);
  }

  private DbscanSettings model(DbscanFindings found, Points points) {
    return new DbscanSettings(
        settings.metric(),
        points.dimension(),
        found.chosen().eps(),
        found.minPoints(),
        found.sizes().length,
        found.corePoints());
  }

  private DbscanOptions options(Training training) {
    return settings.eps().isEmpty()
        ? settings
        : settings.withEps(
            settings.eps().stream().mapToDouble(training.space()::magnified).toArray());
  }

  private static int regions(Training training) {
    Points points = training.points();
    int requested = Math.min(training.prepared().options().partitions(), MOST_REQUESTED_REGIONS);
    int cores = requested > 0 ? 1 : training.run().spark().context().sc().defaultParallelism();
    return Math.max(requested, DbscanFitter.regionsFor(points.rows(), points.dimension(), cores));
  }

  private void describe(DbscanFindings fit, Training training) {
    Summary summary = training.summary();
    int values = settings.eps().size();
    summary
        .put("eps", fit.chosen().eps())
        .put("epsChosenBy", values == 0 ? "knee" : values == 1 ? "given" : "list")
        .put("minPoints", fit.minPoints())
        .put("noise", fit.chosen().noise())
        .put("corePoints", fit.corePoints())
        .put("plan.regions", fit.regions())
        .put("plan.exchange", fit.blockAgainstBlock() ? "blocks" : "halos");
    if (fit.kDistances().length > 0) {
      summary.put("knee", fit.knee()).put("kDistances", fit.kDistances());
      training.run().details().set("kDistances", Json.of(fit.kDistances()));
    }
    if (values > 1) {
      summary.put(
          "sweep",
          fit.trials().stream()
              .map(
                  trial ->
                      new SweepRow(
                          trial.eps(), trial.clusters(), trial.noise(), trial.equals(fit.chosen())))
              .toList());
    }
    if (fit.sizes().length == 0) {
      summary.warn(
          "Every row is noise: none has "
              + fit.minPoints()
              + " points within eps. Lower --min-points"
              + (Double.isNaN(fit.knee())
                  ? "."
                  : String.format(
                      Locale.ROOT,
                      ", or raise --eps: the k-distance curve suggests %.4g.",
                      fit.knee())));
    }
  }

  /** A line of the summary's table of eps values. */
  record SweepRow(double eps, long clusters, long noise, boolean chosen) {}
}
