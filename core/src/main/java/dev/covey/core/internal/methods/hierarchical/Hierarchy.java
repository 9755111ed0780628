package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree with all that is needed to cut it anywhere and label new rows.
 *
 * @param anchors the distinct rows, as {@link Sample#anchor} gives them
 * @param weights by anchor
 * @param anchorOfLeaf equal rows are separate leaves, merged at height 0, with one anchor
 * @param prototypes for minimax, the anchor at the centre of each merge; otherwise empty
 */
public record Hierarchy(
    Dendrogram tree, double[][] anchors, double[] weights, int[] anchorOfLeaf, int[] prototypes) {

  /** The tree whose leaves are the sample's rows as they were drawn. */
  public static Hierarchy grow(Sample sample, Linkage linkage) {
    int[] anchorOfLeaf = sample.rowOfDrawn();
    List<double[]> merges = new ArrayList<>();
    IntStream.Builder prototypes = IntStream.builder();
    int[] nodes = new int[sample.size()];
    Arrays.fill(nodes, -1);
    for (int leaf = 0; leaf < anchorOfLeaf.length; leaf++) {
      int row = anchorOfLeaf[leaf];
      if (nodes[row] < 0) {
        nodes[row] = leaf;
      } else {
        merges.add(new double[] {nodes[row], leaf, 0});
        nodes[row] = anchorOfLeaf.length + merges.size() - 1;
        prototypes.add(row);
      }
    }
    UnionFind unions = new UnionFind(sample.size());
    for (Join join : Linkages.join(sample, linkage)) {
      int first = unions.find(join.first());
      int second = unions.find(join.second());
      merges.add(new double[] {nodes[first], nodes[second], join.height()});
      unions.absorb(first, second);
      nodes[first] = anchorOfLeaf.length + merges.size() - 1;
      prototypes.add(join.first());
    }
    return new Hierarchy(
        Dendrogram.of(merges.toArray(double[][]::new)),
        sample.anchors(),
        sample.weights(),
        anchorOfLeaf,
        linkage == Linkage.MINIMAX ? prototypes.build().toArray() : new int[0]);
  }

  /** The number of clusters at a height, or without one at the largest gap. */
  public int clustersAt(@Nullable Double height) {
    return height != null
        ? tree.clustersAt(height)
        : atLargestGap(
            tree.merges().stream().mapToDouble(Dendrogram.Merge::height).toArray(),
            Arrays.stream(weights).anyMatch(weight -> weight > 1));
  }

  /**
   * The number of clusters at the largest gap between the heights of all merges.
   *
   * @param copies whether a weight stands for several rows, which would have merged at height 0
   */
  static int atLargestGap(double[] heights, boolean copies) {
    double level = copies || heights.length == 0 ? 0 : heights[0];
    double widest = 0;
    int clusters = 1;
    for (int m = 0; m < heights.length; m++) {
      double gap = heights[m] - level;
      if (gap > 0 && gap >= widest) {
        widest = gap;
        clusters = heights.length + 1 - m;
      }
      level = Math.max(level, heights[m]);
    }
    return clusters;
  }

  /**
   * Cuts into k clusters, or as many as there are distinct rows. They are not yet in size order.
   */
  public NearestAnchor cut(int k, Distance distance) {
    int[] tops = tree.cut(k);
    int[] labels = new int[anchors.length];
    for (int leaf = 0; leaf < tops.length; leaf++) {
      labels[anchorOfLeaf[leaf]] = tops[leaf];
    }
    return new NearestAnchor(distance, anchors, Ranks.byAppearance(labels));
  }

  /** Cuts this tree for its own points, and grows another for any that a sweep makes up. */
  public Candidate.Fitter<NearestAnchor> cutter(Sampler sampler, HierarchicalOptions options) {
    return (points, ks, loop) -> {
      Hierarchy grown =
          points == sampler.points()
              ? this
              : grow(Linkages.draw(sampler.on(points), options), options.linkage());
      return Arrays.stream(ks)
          .mapToObj(k -> grown.cut(k, sampler.distance()))
          .map(cut -> Candidate.of(cut, cut))
          .toList();
    };
  }

  /** The cluster of each leaf. */
  public int[] leafClusters(NearestAnchor cut) {
    int[] clusters = cut.anchorClusters();
    return Arrays.stream(anchorOfLeaf).map(anchor -> clusters[anchor]).toArray();
  }

  /** For minimax, the anchor of each cluster's prototype; otherwise empty. */
  public int[] prototypes(NearestAnchor cut) {
    if (prototypes.length == 0) {
      return prototypes;
    }
    int[] tops = tree.cut(cut.k());
    int[] clusters = leafClusters(cut);
    int[] found = new int[cut.k()];
    for (int leaf = 0; leaf < tops.length; leaf++) {
      int top = tops[leaf];
      found[clusters[leaf]] = top == leaf ? anchorOfLeaf[leaf] : prototypes[top - tops.length];
    }
    return found;
  }
}
