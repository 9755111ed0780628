package dev.covey.core.local;

import dev.covey.core.Dendrogram;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.methods.hierarchical.FittedHierarchy;
import dev.covey.core.internal.methods.hierarchical.HierarchicalMethod;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.methods.hierarchical.TreeModel;
import dev.covey.core.internal.methods.sampled.Sampling;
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
  private final LocalFit fit;

  private LocalHierarchical(LocalFit fit) {
    this.fit = fit;
  }

  public static LocalHierarchical fit(double[][] rows, HierarchicalOptions options) {
    return fit(rows, null, options);
  }

  /** A weight of w acts as w copies of its row, and a row of weight 0 is not a leaf. */
  public static LocalHierarchical fit(
      double[][] rows, double @Nullable [] weights, HierarchicalOptions options) {
    return new LocalHierarchical(LocalFit.of(HierarchicalMethod.INSTANCE, rows, weights, options));
  }

  /**
   * The tree. Leaf i is row i, unless rows were sampled or have weight 0: see {@link #leafRows}.
   */
  public Dendrogram tree() {
    return model().tree();
  }

  /**
   * The training row of each leaf; empty where leaves are groups, as in single linkage on all of
   * more than 20,000 rows.
   */
  public int[] leafRows() {
    if (!(model() instanceof FittedHierarchy)) {
      return new int[0];
    }
    List<Iterator<Integer>> copies = drawn().copies().stream().map(List::iterator).toList();
    return Arrays.stream(hierarchy().anchorOfLeaf())
        .map(anchor -> copies.get(anchor).next())
        .toArray();
  }

  /** The same tree, cut into k clusters, or into as many as it has distinct rows. */
  public LocalHierarchical cut(int k) {
    if (!(model() instanceof FittedHierarchy whole)) {
      return new LocalHierarchical(fit.with(model().cutInto(k)));
    }
    Sample sample = drawn().sample();
    NearestAnchor cut =
        Budget.givenOrJvm()
            .spend(
                () ->
                    hierarchy()
                        .cut(k, sample.distance())
                        .largestFirst(sample, drawn().sampler().points()));
    return new LocalHierarchical(
        fit.with(new FittedHierarchy(whole.comparison(), whole.stored(), cut)));
  }

  /** The same tree, cut so that no merge inside a cluster is above the height. */
  public LocalHierarchical cutAt(double height) {
    return cut(model().clustersAt(height));
  }

  /** The number of clusters. */
  public int k() {
    return fit.model().k();
  }

  /** The cluster of each row, which is that of its nearest leaf. Cluster 0 is the largest. */
  public int[] predict(double[][] rows) {
    return fit.clusters(rows);
  }

  /** For minimax linkage, the training row at the centre of each cluster; otherwise empty. */
  public int[] prototypes() {
    if (!(model() instanceof FittedHierarchy whole)) {
      return new int[0];
    }
    List<List<Integer>> copies = drawn().copies();
    return Arrays.stream(hierarchy().prototypes(whole.cut()))
        .map(row -> copies.get(row).get(0))
        .toArray();
  }

  /**
   * The correlation of the leaves' distances with the heights at which they join; empty if either
   * is constant.
   */
  public OptionalDouble copheneticCorrelation() {
    return model().cophenetic();
  }

  /** What the command line would warn of the fit. */
  public List<String> warnings() {
    return fit.figures().warnings();
  }

  private TreeModel model() {
    return (TreeModel) fit.model();
  }

  private Hierarchy hierarchy() {
    return ((FittedHierarchy) model()).stored().hierarchy();
  }

  private Sampling.Drawn drawn() {
    return fit.figures().get(Sampling.DRAWN);
  }
}
