package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.ClusterCount;
import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.EarlierModel;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.Figures;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelReader;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.Sampling;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.pairwise.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hierarchical clustering. Given an earlier tree, it cuts that one and grows none. */
public final class HierarchicalMethod implements Method<HierarchicalOptions> {
  public static final HierarchicalMethod INSTANCE = new HierarchicalMethod();

  static final Figure<Double> HEIGHT = Figure.<Double>listed("height").and(Figure.Place.CONSOLE);
  private static final int HEAT_MAP_ROWS = 120;
  private static final int HEAT_MAP_FEATURES = 20_000;

  private HierarchicalMethod() {}

  @Override
  public About about() {
    return new About(
        "hierarchical",
        "Hierarchical",
        "a tree of nested clusters, cut by --k, by --height or at its largest gap",
        "--input examples/faithful.csv --scale standard --output tree",
        "--input examples/faithful.csv --model tree --k 4 --output four",
        "--input points.parquet --linkage single --sample all --k 6 --output chains",
        "--input genes.csv --id gene --transpose --linkage average --k 6 --output samples");
  }

  @Override
  public OptionTable<HierarchicalOptions> options() {
    return OptionTable.of(HierarchicalOptions.defaults());
  }

  @Override
  public Needs needs(HierarchicalOptions options) {
    return Sampling.needs(options);
  }

  @Override
  public List<LabelColumn> columns(int k) {
    return List.of();
  }

  @Override
  public Fit fit(Points points, HierarchicalOptions options, FitContext context) {
    if (context.earlier().map(EarlierModel::model).orElse(null) instanceof FittedCrown grown) {
      return new Fit(new SingleLinkage(points, options, context).cut(grown));
    }
    if (context.earlier().isEmpty() && SingleLinkage.suits(points, options)) {
      return new SingleLinkage(points, options, context).grow();
    }
    Sampling sampling = Sampling.of(points, options, context);
    Sample sample =
        context.earlier().isPresent() ? null : Linkages.draw(sampling.sampler(), options);
    StoredTree stored =
        sample == null
            ? ((FittedHierarchy) context.earlier().orElseThrow().model()).stored()
            : StoredTree.grow(context.site(), sample, options.linkage());
    Hierarchy hierarchy = stored.hierarchy();
    ClusterCount k = options.k();
    Double height =
        Optional.ofNullable(options.height()).map(context.space()::magnified).orElse(null);
    NearestAnchor cut =
        k == null
            ? hierarchy.cut(hierarchy.clustersAt(height), sampling.comparison().distance())
            : sampling.choose(k, hierarchy.cutter(sampling.sampler(), options));
    if (sample != null) {
      sampling.describe(sample);
    }
    FittedHierarchy fitted =
        new FittedHierarchy(
            sampling.comparison(),
            stored,
            sample == null ? cut.largestFirst(points) : cut.largestFirst(sample, points));
    describe(
        fitted,
        Objects.requireNonNullElse(height, hierarchy.tree().heightOfCut(fitted.k())),
        context.figures());
    return new Fit(fitted);
  }

  private static void describe(FittedHierarchy fitted, double height, Figures figures) {
    StoredTree stored = fitted.stored();
    Dendrogram tree = stored.hierarchy().tree();
    figures
        .put("linkage", stored.linkage())
        .put(HEIGHT, height)
        .draw(
            new Drawing.Tree(
                tree,
                height,
                fitted.leafClusters(),
                fitted.leafRows(),
                stored.ids(),
                heatMap(fitted)));
    stored.cophenetic().ifPresent(value -> figures.put("metrics.cophenetic", value));
    if (stored.linkage() == Linkage.MINIMAX) {
      figures.put("prototypes", fitted.prototypes());
    }
    List<Dendrogram.Merge> merges = tree.merges();
    long inversions =
        merges.stream()
            .filter(
                m ->
                    m.right() >= tree.leaves()
                        && merges.get(m.right() - tree.leaves()).height() > m.height())
            .count();
    if (inversions > 0) {
      figures.put("inversions", inversions);
    }
  }

  /** Evenly spaced leaves with their rows, if those are coordinates. */
  private static Map<Integer, double[]> heatMap(FittedHierarchy fitted) {
    Hierarchy hierarchy = fitted.stored().hierarchy();
    double[] first = hierarchy.anchors()[0];
    if (fitted.comparison().metric() == Metric.PRECOMPUTED
        || PackedRows.isPacked(first)
        || first.length > HEAT_MAP_FEATURES) {
      return Map.of();
    }
    int[] order = hierarchy.tree().leafOrder();
    int count = Math.min(HEAT_MAP_ROWS, order.length);
    return IntStream.range(0, count)
        .mapToObj(i -> order[(int) ((long) i * order.length / count)])
        .collect(
            Collectors.toMap(
                leaf -> leaf, leaf -> hierarchy.anchors()[hierarchy.anchorOfLeaf()[leaf]]));
  }

  @Override
  public Optional<String> refitting() {
    return Optional.of(
        "Cut the tree of this earlier run again, with its features and scaling, and grow none.");
  }

  @Override
  public Map<String, Object> following(EarlierModel earlier, Map<String, Object> given) {
    if (!(earlier.model() instanceof TreeModel tree)) {
      throw new InvalidInputException(
          "--model is a %s model, which has no tree. Give the output of hierarchical."
              .formatted(earlier.model().method().name()));
    }
    if (Stream.of("linkage", "metric", "sample").anyMatch(given::containsKey)) {
      throw new InvalidInputException(
          "--model cuts a tree that is already grown, so --linkage, --metric and --sample cannot change it. Leave out them, or --model.");
    }
    Map<String, Object> all = new HashMap<>(given);
    all.putAll(Map.of("linkage", Linkage.SINGLE, "metric", tree.needs().metric()));
    if (tree instanceof FittedHierarchy whole) {
      whole.comparison().usable(whole.cut());
      all.putAll(
          Map.of("linkage", whole.stored().linkage(), "metric", whole.comparison().metric()));
    }
    all.compute("sample", (name, none) -> earlier.options().get(name));
    return all;
  }

  @Override
  public Model load(ModelReader reader) {
    if (reader.has(FittedCrown.POINTS)) {
      return FittedCrown.load(reader);
    }
    Comparison comparison = Comparison.load(reader);
    StoredTree stored = StoredTree.load(reader, comparison);
    double[][] anchors = stored.hierarchy().anchors();
    int[] clusters = Comparison.loadClusters(reader, anchors.length);
    return new FittedHierarchy(
        comparison, stored, new NearestAnchor(comparison.distance(), anchors, clusters));
  }
}
