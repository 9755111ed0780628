package dev.covey.core.internal.hierarchical;

import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimax linkage (Bien and Tibshirani 2011): two clusters are as far apart as the radius of their
 * union around its best member. A cluster's row of the table holds, for every row of the sample,
 * the distance to the cluster's farthest member. It takes 8 n^2 bytes.
 */
final class MinimaxClusters implements Clusters {
  private final DistanceMatrix farthest;
  private final int[] clusterOf;

  /** The radius of each row's cluster around that row. */
  private final double[] radii;

  private int[] clusters;

  MinimaxClusters(Sample sample) {
    farthest = DistanceMatrix.square(sample);
    clusterOf = IntStream.range(0, sample.size()).toArray();
    clusters = clusterOf.clone();
    radii = new double[sample.size()];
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
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < radii.length; row++) {
      if (slab[offset + row] < least && radii[row] < least && clusterOf[row] != cluster) {
        least = Math.max(slab[offset + row], radii[row]);
        nearest = clusterOf[row];
      }
    }
    // Of the cluster's own rows, only the central ones can be the prototype of a better union.
    for (int row = 0; row < radii.length; row++) {
      if (clusterOf[row] == cluster) {
        for (int i = 0; i < clusters.length && radii[row] < least; i++) {
          double reach = farthest.slab(clusters[i])[farthest.offset(clusters[i]) + row];
          if (reach < least && clusters[i] != cluster) {
            least = Math.max(reach, radii[row]);
            nearest = clusters[i];
          }
        }
      }
    }
    return new Neighbor(nearest, least);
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
