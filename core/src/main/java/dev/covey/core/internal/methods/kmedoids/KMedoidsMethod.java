package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.KMedoidsOptions;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.fit.Site;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.Sampling;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** k-medoids. */
public final class KMedoidsMethod implements Method<KMedoidsOptions> {
  public static final KMedoidsMethod INSTANCE = new KMedoidsMethod();

  /** The row of the sample that is each cluster's medoid. */
  public static final Figure<int[]> SAMPLE_ROWS = Figure.hidden("medoidRows");

  private KMedoidsMethod() {}

  @Override
  public About about() {
    return new About(
        "kmedoids",
        "KMedoids",
        "clusters around real rows, on any metric",
        "--input examples/faithful.csv --k 2 --metric manhattan --output out",
        "--input customers.csv --id id --k 2..8 --metric gower --output segments");
  }

  @Override
  public OptionTable<KMedoidsOptions> options() {
    return OptionTable.of(KMedoidsOptions.of(1));
  }

  @Override
  public Needs needs(KMedoidsOptions options) {
    return Sampling.needs(options);
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of(LabelColumn.distances());
  }

  @Override
  public Fit fit(Points points, KMedoidsOptions options, FitContext context) {
    Sampling sampling = Sampling.of(points, options, context);
    KMedoidsFitter fitter = new KMedoidsFitter(sampling.sampler(), options);
    Medoids medoids = sampling.choose(options.k(), fitter);
    Sample pool = medoids.sample();
    Figures figures = context.figures();
    sampling.describe(pool, fitter.solvesAll(pool), Math.min(options.sample(), pool.size()));
    if (!fitter.solvesAll(pool)) {
      figures.put("samples", options.restarts());
    }
    List<String> ids =
        Arrays.stream(medoids.rows()).mapToObj(pool::id).filter(Objects::nonNull).toList();
    if (!ids.isEmpty() || points.rows() <= options.sample()) {
      figures.put(Figure.MEDOIDS, ids.isEmpty() ? places(medoids, context.site()) : ids);
    }
    figures
        .put(SAMPLE_ROWS, medoids.rows())
        .put(Figure.OBJECTIVE, medoids.objective())
        .put(Figure.ITERATIONS, medoids.iterations())
        .put(Figure.CONVERGED, medoids.converged());
    return new Fit(
        new FittedKMedoids(sampling.comparison(), medoids.labeler(), ids, medoids.objective()));
  }

  /**
   * Names medoids by their places in the input. All the rows must have been drawn, and so be in
   * order.
   */
  private static List<String> places(Medoids medoids, Site site) {
    int[] distinct = medoids.sample().rowOfDrawn();
    int[] places = site.places(distinct.length);
    int[] firstCopies = new int[medoids.sample().size()];
    for (int drawn = Math.min(distinct.length, places.length) - 1; drawn >= 0; drawn--) {
      firstCopies[distinct[drawn]] = places[drawn];
    }
    return Arrays.stream(medoids.rows()).mapToObj(row -> String.valueOf(firstCopies[row])).toList();
  }

  @Override
  public Model load(ModelReader reader) {
    Comparison comparison = Comparison.load(reader);
    double[][] anchors = comparison.loadAnchors(reader);
    int[] clusters = Comparison.loadClusters(reader, anchors.length);
    reader.require(
        Arrays.stream(clusters).distinct().count() == clusters.length, "a cluster has two medoids");
    return new FittedKMedoids(
        comparison,
        new NearestMedoid(comparison.distance(), anchors, clusters),
        List.of(reader.get("ids", String[].class)),
        reader.get("objective", Double.class));
  }
}
