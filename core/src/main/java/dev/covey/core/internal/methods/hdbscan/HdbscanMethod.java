package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.ClusterCount;
import dev.covey.core.ClusterSelection;
import dev.covey.core.Criterion;
import dev.covey.core.HdbscanOptions;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.budget.Budget;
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
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.spanning.Spanner;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** HDBSCAN. */
public final class HdbscanMethod implements Method<HdbscanOptions> {
  public static final HdbscanMethod INSTANCE = new HdbscanMethod();

  /** The fewest that smooth more than single linkage does, and so keep thin shapes whole. */
  private static final int USUAL_POINTS = 3;

  /** Given k there is no noise, and it takes more to keep stray rows from bridging a gap. */
  private static final int USUAL_POINTS_GIVEN_K = 5;

  /** The model and the summary list every cluster. */
  private static final int BYTES_PER_CLUSTER = 200;

  /** On fewer distinct rows, real clusters can look like chance, so they are kept. */
  private static final int FEWEST_TO_BE_SURE = 1_000;

  private HdbscanMethod() {}

  @Override
  public About about() {
    return new About(
        "hdbscan",
        "Hdbscan",
        "clusters of any shape and density, with noise; or exactly k of them, without",
        "--input examples/faithful.csv --scale standard --output out",
        "--input stops.csv --features lat,lon --metric haversine --min-cluster-size 50 --output places",
        "--input points.parquet --k 2..12 --output shapes");
  }

  @Override
  public OptionTable<HdbscanOptions> options() {
    return OptionTable.of(HdbscanOptions.defaults());
  }

  @Override
  public Needs needs(HdbscanOptions options) {
    return new Needs(options.metric(), false, false);
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of(
        new LabelColumn.Numbers(Strengths.STRENGTH, new double[0]),
        new LabelColumn.Numbers(Strengths.OUTLIER, new double[0]));
  }

  @Override
  public Fit fit(Points points, HdbscanOptions options, FitContext context) {
    int minPoints =
        options.minPoints() > 0
            ? options.minPoints()
            : options.k() == null ? USUAL_POINTS : USUAL_POINTS_GIVEN_K;
    Spanner spanner =
        new Spanner(new Geometry(options.metric(), points.dimension()), minPoints, options.seed());
    Regions.Source source = spanner.source(points, context.site());
    return spanner.span(
        source,
        Capacity.of(context.site()),
        context.figures()::warn,
        spanning -> {
          ClusterCount k = options.k();
          Spanning.Judged<HdbscanFindings> judged =
              k == null
                  ? select(spanning, options, minPoints, context)
                  : cut(
                      spanning,
                      count(points, k, spanner, spanning, options, context),
                      options.minClusterSize());
          HdbscanFindings found = judged.found();
          Budget.current()
              .require(
                  (double) BYTES_PER_CLUSTER * found.reaches.length,
                  Phrases.format("A result of %,d clusters", found.reaches.length),
                  "raise --min-cluster-size");
          describe(found, options, minPoints, context.figures());
          context.figures().put("plan.regions", source.regions());
          return judged.fit(
              source,
              context.site(),
              new Strengths(spanner.geometry(), found.reaches, found.ends),
              spanning.points(),
              anchors ->
                  new FittedHdbscan(
                      minPoints, found.leastSize, found.treeWeight, spanning.points(), anchors));
        });
  }

  private static Spanning.Judged<HdbscanFindings> select(
      Spanning spanning, HdbscanOptions options, int minPoints, FitContext context) {
    double eps = context.space().magnified(options.eps());
    ClusterSelection selection = options.selection();
    Spanning.Judged<HdbscanFindings> judged =
        select(spanning, options.minClusterSize(), selection, eps);
    LeastSize sizes = judged.found().sizes;
    if (sizes == null) {
      if (judged.found().reaches.length == 0) {
        context
            .figures()
            .warn(
                Phrases.format(
                    "Every row is noise: at no distance do the rows form two groups of %,d. Lower --min-cluster-size, or give --k.",
                    options.minClusterSize()));
      }
      return judged;
    }
    describe(sizes, context.figures());
    if (judged.found().reaches.length > 0
        && (eps > 0 || sizes.standsOut(spanning.geometry(), minPoints, options.seed()))) {
      return judged;
    }
    if (judged.found().reaches.length > 0 && spanning.points() < FEWEST_TO_BE_SURE) {
      context
          .figures()
          .warn(
              "These clusters stand out little more than the groups that chance leaves in uniform noise. Check them in the report.");
      return judged;
    }
    context
        .figures()
        .warn(
            "Every row is noise: no groups stand out more than those that chance leaves in uniform noise. The rows may be one cluster. To see the groups anyway, give --min-cluster-size or --k.");
    return judged.found().reaches.length == 0 ? judged : select(spanning, sizes.size(), null, 0);
  }

  private static Spanning.Judged<HdbscanFindings> select(
      Spanning spanning, int size, @Nullable ClusterSelection selection, double eps) {
    return spanning.judge(
        Strengths.WIDTH, tree -> HdbscanFindings.select(tree, size, selection, eps));
  }

  private static Spanning.Judged<HdbscanFindings> cut(Spanning spanning, int k, int size) {
    return spanning.judge(Strengths.WIDTH, tree -> HdbscanFindings.cut(tree, k, size));
  }

  private static int count(
      Points points,
      ClusterCount k,
      Spanner spanner,
      Spanning spanning,
      HdbscanOptions options,
      FitContext context) {
    if (!k.isSweep()) {
      return k.largest();
    }
    return context.choose(
        points,
        k.chosenBy(k.criterion().orElse(Criterion.DBCV)),
        context.space().distance(),
        options.seed(),
        spanner.sweep(points, spanning, cutter(options.minClusterSize())));
  }

  private static Spanner.Cutter cutter(int size) {
    return tree -> {
      Cutting cutting = new Cutting(tree);
      return k -> {
        Cutting.Cut cut = cutting.cut(k, size);
        return new Spanner.Cut(
            cut.clusters(),
            Double.isFinite(cut.dbcv()) && !cut.stray()
                ? Map.of(Candidate.DBCV, cut.dbcv())
                : Map.of());
      };
    };
  }

  private static void describe(LeastSize sizes, Figures figures) {
    if (sizes.sizes.length > 1) {
      figures.draw(
          new Drawing.Curve(
              "persistence",
              "Choice of the least cluster size",
              "How clearly the smallest clusters stand out at each least size.",
              new Drawing.Axis(
                  "least size",
                  Arrays.stream(sizes.sizes).asDoubleStream().toArray(),
                  sizes.size()),
              new Drawing.Axis("persistence", sizes.persistence)));
    }
  }

  private static void describe(
      HdbscanFindings found, HdbscanOptions options, int minPoints, Figures figures) {
    figures
        .put(Figure.key("minClusterSize"), (long) found.leastSize)
        .put(
            "minClusterSizeChosenBy",
            options.minClusterSize() > 0 ? "given" : options.k() == null ? "persistence" : "k")
        .put(Figure.listed("minPoints").and(Figure.Place.CONSOLE), minPoints)
        .put("treeWeight", found.treeWeight)
        .draw(found.icicle.drawing());
    if (Double.isFinite(found.dbcv)) {
      figures.put("metrics.dbcv", found.dbcv);
    }
    if (found.stray) {
      figures.warn(
          Phrases.format(
              "The tree has no %d parts of %,.0f rows, so some clusters are smaller. Lower --k.",
              found.reaches.length, found.leastSize));
    }
  }

  @Override
  public Model load(ModelReader reader) {
    return FittedHdbscan.load(reader);
  }

  @Override
  public void warmUp(double[][] rows, HdbscanOptions options) {
    // Every two features as a point in the plane.
    LocalFit.of(
        this,
        new DenseBlock(2, DenseBlock.of(rows).values()).toRows(),
        null,
        HdbscanOptions.defaults().withMinClusterSize(20).withMinPoints(5));
  }
}
