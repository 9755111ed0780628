package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanTrial;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.text.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** DBSCAN. */
public final class DbscanMethod implements Method<DbscanOptions> {
  public static final DbscanMethod INSTANCE = new DbscanMethod();
  public static final Figure<DbscanFindings> FOUND = Figure.hidden("found");

  private static final int FEWEST_ROWS_PER_SLAB = 1_000;

  private DbscanMethod() {}

  @Override
  public About about() {
    return new About(
        "dbscan",
        "Dbscan",
        "dense regions of any shape, and noise",
        "--input examples/faithful.csv --scale standard --output out",
        "--input stops.csv --features lat,lon --metric haversine --eps 150 --output places",
        "--input points.parquet --eps 0.2,0.4,0.8 --min-points 10 --output out");
  }

  @Override
  public OptionTable<DbscanOptions> options() {
    return OptionTable.of(DbscanOptions.defaults());
  }

  @Override
  public Needs needs(DbscanOptions options) {
    return Needs.sparseIfWide(options.metric(), false);
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of(new LabelColumn.Texts(Roles.COLUMN, new String[0]));
  }

  @Override
  public Fit fit(Points points, DbscanOptions given, FitContext context) {
    DbscanOptions options =
        given
            .withEps(given.eps().stream().mapToDouble(context.space()::magnified).toArray())
            .withMinPoints(DbscanFitter.minPoints(given, context.space().dimension()));
    Site site = context.site();
    if (points.sparse()) {
      SparseDbscan fit =
          SparseDbscan.fit(
              points,
              site.shards(),
              options,
              (int) Math.min(site.cores(), 1 + points.rows() / FEWEST_ROWS_PER_SLAB));
      describe(fit.found(), given, context.figures());
      return new Fit(FittedDbscan.of(options.metric(), fit.found(), fit.cores()));
    }
    Geometry geometry = new Geometry(options.metric(), points.dimension());
    int room = options.eps().isEmpty() ? Capacity.roomFor(options.minPoints()) : 0;
    Regions.Source source = Regions.Source.of(points, site, geometry, room, 1);
    DbscanFit fit = DbscanFitter.fit(source, options, site.cores(), context.figures()::warn);
    describe(fit.found(), given, context.figures());
    return new Fit(
        FittedDbscan.of(
            options.metric(), fit.found(), fit.cores().kept(fit.found().corePoints(), site)),
        null,
        source.onSite() ? fit.labels() : null);
  }

  private static void describe(DbscanFindings found, DbscanOptions options, Figures figures) {
    int values = options.eps().size();
    double eps = found.chosen().eps();
    figures
        .put(FOUND, found)
        .put(Figure.key("eps"), eps)
        .put(
            "epsChosenBy",
            found.stable() ? "stability" : values == 0 ? "knee" : values == 1 ? "given" : "list")
        .put("minPoints", found.minPoints())
        .put(Figure.NOISE, found.chosen().noise())
        .put("corePoints", found.corePoints())
        .put("plan.regions", found.regions())
        .put("plan.exchange", found.blockAgainstBlock() ? "blocks" : "halos");
    if (values > 1) {
      List<DbscanTrial> trials = found.trials();
      figures
          .put(Figure.SWEEP, trials.stream().map(trial -> row(trial, found.chosen())).toList())
          .draw(
              new Drawing.Curve(
                  "sweep",
                  "Choice of eps",
                  "The number of clusters at each eps that was tried.",
                  new Drawing.Axis(
                      "eps", trials.stream().mapToDouble(DbscanTrial::eps).toArray(), eps),
                  new Drawing.Axis(
                      "clusters", trials.stream().mapToDouble(DbscanTrial::clusters).toArray())));
    }
    double[] curve = found.kDistances();
    if (curve.length > 0) {
      figures.put("knee", found.knee()).put("kDistances", curve);
    }
    if (curve.length > 1) {
      double[] percentiles =
          IntStream.range(0, curve.length)
              .mapToDouble(at -> 100.0 * at / (curve.length - 1))
              .toArray();
      figures.draw(
          new Drawing.Curve(
              "k-distances",
              "k-distance curve",
              "The radius within which each row has enough neighbours. Rows under the line are core points.",
              new Drawing.Axis("percentile of rows", percentiles),
              new Drawing.Axis("eps", curve, eps)));
    }
    if (found.sizes().length == 0) {
      figures.warn(
          "Every row is noise: none has "
              + found.minPoints()
              + " points within eps. Lower --min-points"
              + (Double.isNaN(found.knee())
                  ? "."
                  : Phrases.format(
                      ", or raise --eps: the k-distance curve suggests %.4g.", found.knee())));
    }
  }

  private static Map<String, Object> row(DbscanTrial trial, DbscanTrial chosen) {
    Map<String, Object> row = new LinkedHashMap<>(Map.of("eps", trial.eps()));
    row.put("clusters", trial.clusters());
    row.put("noise", trial.noise());
    row.put("chosen", trial.equals(chosen));
    return row;
  }

  @Override
  public Model load(ModelReader reader) {
    return FittedDbscan.load(reader);
  }

  @Override
  public void warmUp(double[][] rows, DbscanOptions options) {
    // Every two features as a point in the plane.
    LocalFit.of(
        this,
        new DenseBlock(2, DenseBlock.of(rows).values()).toRows(),
        null,
        DbscanOptions.of(0.05, 6));
  }
}
