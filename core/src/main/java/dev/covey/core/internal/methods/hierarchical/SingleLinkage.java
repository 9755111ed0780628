package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.ClusterCount;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.fit.Drawing;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.FitContext;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.region.Grouped;
import dev.covey.core.internal.region.LocalAnchors;
import dev.covey.core.internal.region.Regions;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.spanning.Spanner;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Exact single linkage on more rows than the driver should hold. */
final class SingleLinkage {
  private final Points points;
  private final HierarchicalOptions options;
  private final FitContext context;
  private final Spanner spanner;
  private final @Nullable Double height;

  SingleLinkage(Points points, HierarchicalOptions options, FitContext context) {
    this.points = points;
    this.options = options;
    this.context = context;
    spanner = Spanner.plain(new Geometry(options.metric(), points.dimension()), options.seed());
    height = Optional.ofNullable(options.height()).map(context.space()::magnified).orElse(null);
  }

  /**
   * Rows that the usual sample holds get their whole tree on the driver, and so do those that no
   * box can bound.
   */
  static boolean suits(Points points, HierarchicalOptions options) {
    return options.allRows()
        && options.linkage() == Linkage.SINGLE
        && points.rows() > HierarchicalOptions.of(Linkage.SINGLE).sample()
        && !points.sparse()
        && options.dissimilarity() == null
        && options.metric() != Metric.GOWER
        && options.metric() != Metric.PRECOMPUTED;
  }

  Fit grow() {
    int k = Optional.ofNullable(options.k()).map(ClusterCount::largest).orElse(0);
    if (k > Crown.MOST_LEAVES) {
      throw new InvalidInputException(
          Phrases.format(
              "--k is %,d, and the limit of single linkage on all rows is %,d. Lower it, or run dbscan --min-points 1 with a height as --eps.",
              k, Crown.MOST_LEAVES));
    }
    Regions.Source source = spanner.source(points, context.site());
    return spanner.span(
        source,
        Capacity.of(context.site()),
        context.figures()::warn,
        spanning -> {
          Spanning.Judged<Crown> judged = judge(spanning, k, height);
          FittedCrown cut = cut(uncut(judged, spanning));
          return judged.fit(
              source,
              context.site(),
              cut.anchors.anchoring(),
              cut.points,
              anchors -> new FittedCrown(cut.crown, cut.points, anchors, cut.k()));
        });
  }

  /** Cuts a tree as the options say, and describes the result. */
  FittedCrown cut(FittedCrown grown) {
    ClusterCount k = options.k();
    FittedCrown cut =
        grown.cutInto(
            k == null
                ? grown.clustersAt(height)
                : !k.isSweep()
                    ? k.largest()
                    : context.choose(
                        points,
                        k,
                        context.space().distance(),
                        options.seed(),
                        (rows, ks, loop) ->
                            candidates(
                                rows == points ? grown : madeUp((LocalPoints) rows, k.largest()),
                                ks)));
    double at =
        Objects.requireNonNullElse(
            height,
            cut.k() == cut.tree().leaves() ? cut.crown.floor : cut.tree().heightOfCut(cut.k()));
    context
        .figures()
        .put("linkage", Linkage.SINGLE)
        .put(HierarchicalMethod.HEIGHT, at)
        .put("treeWeight", cut.crown.treeWeight)
        .draw(
            new Drawing.Tree(
                cut.tree(), at, cut.leafClusters(), cut.leafRows(), cut.names(), Map.of()));
    return cut;
  }

  private static Spanning.Judged<Crown> judge(Spanning spanning, int k, @Nullable Double height) {
    return spanning.judge(1, tree -> Crown.of(tree, k, height));
  }

  private static FittedCrown uncut(Spanning.Judged<Crown> judged, Spanning spanning) {
    return new FittedCrown(
        judged.found(),
        spanning.points(),
        judged.anchors(new Grouped(spanning.geometry(), new int[0])),
        1);
  }

  private FittedCrown madeUp(LocalPoints rows, int k) {
    return spanner.span(rows, spanning -> uncut(judge(spanning, k, null), spanning));
  }

  /** They label by a sample of the rows. */
  private static List<Candidate<Integer>> candidates(FittedCrown grown, int[] ks) {
    LocalAnchors sample = grown.anchors.sample(grown.points);
    return Arrays.stream(ks)
        .mapToObj(k -> Candidate.of(k, sample.with(grown.cutInto(k).anchors.anchoring())))
        .toList();
  }
}
