package dev.covey.core.local;

import dev.covey.core.ClusterCount;
import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.internal.methods.hierarchical.Cophenetic;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.methods.hierarchical.Linkages;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Hierarchical clustering of rows in memory, on all the cores. It gives the same tree as the Spark
 * job on the same rows.
 *
 * <p>Linkages are found by the nearest-neighbour chain (Murtagh 1983) or after Müllner (2011), and
 * DIANA follows Kaufman and Rousseeuw (1990). Every {@link Linkage} takes about n^2 d operations. A
 * merge is never undone, so for a flat clustering of round groups k-means or k-medoids usually
 * reach a lower cost.
 */
public final class LocalHierarchical {
  private final MetricSpace space;
  private final Sample sample;
  private final Linkage linkage;
  private final Hierarchy hierarchy;
  private final NearestAnchor cut;

  private LocalHierarchical(
      MetricSpace space, Sample sample, Linkage linkage, Hierarchy hierarchy, NearestAnchor cut) {
    this.space = space;
    this.sample = sample;
    this.linkage = linkage;
    this.hierarchy = hierarchy;
    this.cut = cut.largestFirst(sample, space.sampler().points());
  }

  public static LocalHierarchical fit(double[][] rows, HierarchicalOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row, and a row of weight 0 is not a leaf. */
  public static LocalHierarchical fit(
      double[][] rows, double @Nullable [] weights, HierarchicalOptions options) {
    MetricSpace space = new MetricSpace(rows, weights, options);
    Sample sample = Linkages.draw(space.sampler(), options);
    Hierarchy hierarchy = Hierarchy.grow(sample, options.linkage());
    ClusterCount k = options.k();
    NearestAnchor cut =
        k == null
            ? hierarchy.cut(hierarchy.clustersAt(options.height()), sample.distance())
            : space.choose(k, options.seed(), hierarchy.cutter(space.sampler(), options));
    return new LocalHierarchical(space, sample, options.linkage(), hierarchy, cut);
  }

  /**
   * The tree. Leaf i is row i, unless rows were sampled or have weight 0: see {@link #leafRows}.
   */
  public Dendrogram tree() {
    return hierarchy.tree();
  }

  /** The training row of each leaf. */
  public int[] leafRows() {
    List<Iterator<Integer>> copies = space.copies(sample).stream().map(List::iterator).toList();
    return Arrays.stream(hierarchy.anchorOfLeaf())
        .map(anchor -> copies.get(anchor).next())
        .toArray();
  }

  /** The same tree, cut into k clusters, or into as many as it has distinct rows. */
  public LocalHierarchical cut(int k) {
    return new LocalHierarchical(
        space, sample, linkage, hierarchy, hierarchy.cut(k, sample.distance()));
  }

  /** The same tree, cut so that no merge inside a cluster is above the height. */
  public LocalHierarchical cutAt(double height) {
    return cut(hierarchy.clustersAt(height));
  }

  /** The number of clusters. */
  public int k() {
    return cut.k();
  }

  /** The cluster of each row, which is that of its nearest leaf. Cluster 0 is the largest. */
  public int[] predict(double[][] rows) {
    return space.predict(cut, rows);
  }

  /** For minimax linkage, the training row at the centre of each cluster; otherwise empty. */
  public int[] prototypes() {
    List<List<Integer>> copies = space.copies(sample);
    return Arrays.stream(hierarchy.prototypes(cut)).map(row -> copies.get(row).get(0)).toArray();
  }

  /**
   * The correlation of the leaves' distances with the heights at which they join; empty if either
   * is constant. Each call may measure all the pairs again.
   */
  public OptionalDouble copheneticCorrelation() {
    return Cophenetic.correlation(sample, hierarchy.tree(), linkage);
  }
}
