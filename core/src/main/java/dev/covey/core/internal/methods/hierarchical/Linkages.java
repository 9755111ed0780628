package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.Footprint;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import java.util.Comparator;
import java.util.List;

/** Chooses the solver for a linkage, and knows what each one costs. */
public final class Linkages {
  private Linkages() {}

  /** Draws the rows of a tree, or refuses if the linkage could not hold so many. */
  public static Sample draw(Sampler sampler, HierarchicalOptions options) {
    int perSquare =
        switch (options.linkage()) {
          case SINGLE -> 0;
          case WARD, CENTROID, MEDIAN -> sampler.sparse() ? Double.BYTES / 2 : 0;
          case COMPLETE, AVERAGE, WEIGHTED -> Double.BYTES / 2;
          case MINIMAX, DIANA -> Double.BYTES;
        };
    Footprint footprint = new Footprint("--linkage " + options.linkage(), perSquare, 1);
    return sampler.draw(options.sample(), footprint, options.seed());
  }

  /** The joins of the distinct rows, in the order of the tree's merges. */
  static List<Join> join(Sample sample, Linkage linkage) {
    List<Join> joins =
        switch (linkage) {
          case SINGLE -> SpanningTree.join(sample);
          case COMPLETE, AVERAGE, WEIGHTED -> byUpdates(sample, linkage);
          case WARD ->
              NeighborChain.join(
                  sample.sparse() ? new SquaresTable(sample, linkage) : new WardClusters(sample),
                  sample.size());
          case CENTROID, MEDIAN ->
              ClosestPairs.join(
                  sample.sparse()
                      ? new SquaresTable(sample, linkage)
                      : new Centroids(sample, linkage));
          case MINIMAX -> NeighborChain.join(new MinimaxClusters(sample), sample.size());
          case DIANA -> Diana.join(sample);
        };
    if (linkage != Linkage.CENTROID && linkage != Linkage.MEDIAN) {
      joins.sort(Comparator.comparingDouble(Join::height));
    }
    return joins;
  }

  private static List<Join> byUpdates(Sample sample, Linkage linkage) {
    if (HeadStart.suits(sample)) {
      Bunches bunches = HeadStart.merge(sample, linkage);
      // A table of nearly all the rows would be slower than starting again without one.
      if (bunches.joins.size() >= sample.size() / 4) {
        return BunchTable.finish(sample, bunches);
      }
    }
    return NeighborChain.join(new LinkageRows(sample, linkage), sample.size());
  }
}
