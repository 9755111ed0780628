package dev.covey.internal.hierarchical;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.ClusterCount;
import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.methods.hierarchical.Linkages;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.internal.job.Job;
import dev.covey.internal.job.Run;
import dev.covey.internal.job.Summary;
import dev.covey.internal.job.Training;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.quality.Sweep;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.Sampling;
import dev.covey.internal.support.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hierarchical clustering of prepared rows.
 *
 * @param saved a tree to cut again, in whose feature space the rows must have been prepared
 */
public record HierarchicalJob(HierarchicalOptions settings, Optional<FittedHierarchy> saved)
    implements Job {
  private static final int HEAT_MAP_ROWS = 120;
  private static final int HEAT_MAP_FEATURES = 20_000;

  public HierarchicalJob(HierarchicalOptions settings) {
    this(settings, Optional.empty());
  }

  @Override
  public Needs needs() {
    return Measure.needs(settings.metric(), settings.dissimilarity() != null);
  }

  @Override
  public Map<String, Object> options() {
    Map<String, Object> options =
        Sampling.options(settings.metric(), settings.dissimilarity(), settings.sample());
    options.put("linkage", settings.linkage());
    Optional.ofNullable(settings.k()).ifPresent(k -> options.put("k", k.toString()));
    Optional.ofNullable(settings.height()).ifPresent(height -> options.put("height", height));
    return options;
  }

  @Override
  public Fitted fit(Training training) {
    Measure measure = Measure.of(training.space(), settings.dissimilarity());
    Sampler sampler = Sampling.sampler(training, measure);
    ClusterCount k = settings.k();
    if (k != null && saved.isEmpty()) {
      training.requireRows(k.largest());
    }
    Sample sample = saved.isPresent() ? null : Linkages.draw(sampler, settings);
    StoredTree stored =
        sample == null
            ? saved.orElseThrow().stored()
            : StoredTree.grow(training.run(), sample, settings.linkage());
    Hierarchy hierarchy = stored.hierarchy();
    NearestAnchor cut;
    if (k == null) {
      cut = hierarchy.cut(hierarchy.clustersAt(height(training)), measure.distance());
    } else {
      cut =
          Sweep.choose(
                  training,
                  k,
                  measure.distance(),
                  settings.seed(),
                  hierarchy.cutter(sampler, settings))
              .model();
      Sampling.warnIfFewer(training, cut.k(), k);
    }
    if (sample == null) {
      cut = cut.largestFirst(training.points());
    } else {
      cut = cut.largestFirst(sample, training.points());
      Sampling.describe(training, sample);
    }
    FittedHierarchy fitted = new FittedHierarchy(measure, stored, cut);
    describe(fitted, training);
    return fitted;
  }

  private @Nullable Double height(Training training) {
    Double given = settings.height();
    return given == null ? null : training.space().magnified(given);
  }

  private void describe(FittedHierarchy fitted, Training training) {
    Run run = training.run();
    StoredTree stored = fitted.stored();
    Dendrogram tree = stored.hierarchy().tree();
    double height = Objects.requireNonNullElse(height(training), tree.heightOfCut(fitted.k()));
    List<Dendrogram.Merge> merges = tree.merges();
    Summary summary = run.summary().put("linkage", stored.linkage()).put("height", height);
    Optional.ofNullable(stored.cophenetic())
        .ifPresent(value -> summary.put("metrics.cophenetic", value));
    if (stored.linkage() == Linkage.MINIMAX) {
      summary.put("prototypes", fitted.prototypes());
    }
    long inversions =
        merges.stream()
            .filter(
                m ->
                    m.right() >= tree.leaves()
                        && merges.get(m.right() - tree.leaves()).height() > m.height())
            .count();
    if (inversions > 0) {
      summary.put("inversions", inversions);
    }
    ObjectNode drawing = run.details().putObject("tree").put("cut", height);
    drawing.set("merges", Json.of(tree.linkageMatrix()));
    drawing.set("clusters", Json.of(stored.hierarchy().leafClusters(fitted.cut())));
    if (!stored.ids().isEmpty()) {
      drawing.set("names", Json.of(stored.ids()));
    }
    addHeatMap(stored.hierarchy(), drawing);
  }

  private void addHeatMap(Hierarchy hierarchy, ObjectNode drawing) {
    int[] order = hierarchy.tree().leafOrder();
    int count = Math.min(HEAT_MAP_ROWS, order.length);
    int[] leaves =
        IntStream.range(0, count)
            .map(i -> order[(int) ((long) i * order.length / count)])
            .toArray();
    drawing.set("heatLeaves", Json.of(leaves));
    if (settings.metric() != Metric.PRECOMPUTED
        && !PackedRows.isPacked(hierarchy.anchors()[0])
        && hierarchy.anchors()[0].length <= HEAT_MAP_FEATURES) {
      drawing.set(
          "heatRows",
          Json.of(
              Arrays.stream(leaves)
                  .mapToObj(leaf -> hierarchy.anchors()[hierarchy.anchorOfLeaf()[leaf]])
                  .toList()));
    }
  }
}
