package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimax linkage (Bien and Tibshirani 2011): two clusters are as far apart as the radius of their
 * union around its best member. A cluster's row of the table holds, for every row of the sample,
 * the distance to the cluster's farthest member. It takes 8 n^2 bytes.
 *
 * <p>Ties are common even in continuous data, since the radius around a row is unchanged by all
 * that joins within it. They go to the pair whose farthest rows are nearer, which keeps the linkage
 * reducible and the tree independent of the order of the search.
 */
final class MinimaxClusters implements Clusters {
  private final DistanceMatrix farthest;
  private final int[] clusterOf;

  /** The radius of each row's cluster around that row. */
  private final double[] radii;

  /**
   * During a search, how far each cluster's farthest row is from the farthest of the one asked
   * about.
   */
  private final double[] spans;

  private int[] clusters;

  MinimaxClusters(Sample sample) {
    farthest = DistanceMatrix.square(sample);
    clusterOf = IntStream.range(0, sample.size()).toArray();
    clusters = clusterOf.clone();
    radii = new double[sample.size()];
    spans = new double[sample.size()];
  }

  @Override
  public int count() {
    return clusters.length;
  }

  @Override
  public int any() {
    return clusters[0];
  }

  @Override
  public Neighbor nearest(int cluster) {
    double[] slab = farthest.slab(cluster);
    int offset = farthest.offset(cluster);
    Arrays.fill(spans, 0);
    for (int row = 0; row < radii.length; row++) {
      if (slab[offset + row] > spans[clusterOf[row]]) {
        spans[clusterOf[row]] = slab[offset + row];
      }
    }
    Neighbor best = new Neighbor(-1, Double.POSITIVE_INFINITY);
    for (int row = 0; row < radii.length; row++) {
      if (slab[offset + row] <= best.distance() && clusterOf[row] != cluster) {
        best = better(best, clusterOf[row], Math.max(slab[offset + row], radii[row]));
      }
    }
    // Of the cluster's own rows, only the central ones can be the prototype of a better union.
    for (int row = 0; row < radii.length; row++) {
      if (clusterOf[row] == cluster && radii[row] <= best.distance()) {
        best = around(row, best);
      }
    }
    return best;
  }

  /** Tries a row as the prototype of its cluster's union with each of the others. */
  private Neighbor around(int row, Neighbor known) {
    Neighbor best = known;
    int own = clusterOf[row];
    boolean lone = radii[row] == 0;
    for (int other : clusters) {
      // From a lone row the reach is the span, which saves a walk down the row's column.
      double reach = lone ? spans[other] : farthest.slab(other)[farthest.offset(other) + row];
      if (reach <= best.distance() && other != own) {
        best = better(best, other, Math.max(reach, radii[row]));
      }
    }
    return best;
  }

  private Neighbor better(Neighbor best, int cluster, double radius) {
    Neighbor rival = new Neighbor(cluster, radius, spans[cluster]);
    return rival.nearerThan(best) ? rival : best;
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double[] slab = farthest.slab(kept);
    double[] other = farthest.slab(dropped);
    int offset = farthest.offset(kept);
    int otherOffset = farthest.offset(dropped);
    int prototype = -1;
    for (int row = 0; row < radii.length; row++) {
      slab[offset + row] = Math.max(slab[offset + row], other[otherOffset + row]);
      if (clusterOf[row] == kept || clusterOf[row] == dropped) {
        radii[row] = slab[offset + row];
        prototype = prototype < 0 || radii[row] < radii[prototype] ? row : prototype;
      }
    }
    int partner = clusterOf[prototype] == kept ? dropped : kept;
    Arrays.setAll(clusterOf, row -> clusterOf[row] == dropped ? kept : clusterOf[row]);
    clusters = Arrays.stream(clusters).filter(cluster -> cluster != dropped).toArray();
    return new Join(prototype, partner, distance);
  }
}
