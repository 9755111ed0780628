package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Vectors;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.pairwise.DistanceMatrix;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;

/** Measures all pairs of {@link Bunches} from their rows, on every core. */
final class BunchDistances {
  private static final int BAND = 8;

  /** So many earlier rows stay in the cache while the clusters of a band measure them. */
  private static final int TILE = 256;

  private final Sample sample;
  private final boolean complete;
  private final DenseTargets targets;
  private final DistanceMatrix table;

  // The rows, cluster by cluster, with the share of each and its cluster's place in the table.
  private final int[] order;
  private final double[] shares;
  private final int[] places;

  /** By place, where the cluster's rows begin. */
  private final int[] starts;

  private BunchDistances(Sample sample, Bunches bunches) {
    this.sample = sample;
    complete = bunches.linkage == Linkage.COMPLETE;
    int[] clusters = bunches.left();
    order = new int[sample.size()];
    shares = new double[order.length];
    places = new int[order.length];
    starts = new int[clusters.length + 1];
    for (int place = 0, at = 0; place < clusters.length; place++) {
      for (int row : bunches.members[clusters[place]]) {
        order[at] = row;
        shares[at] = bunches.shares[row];
        places[at++] = place;
      }
      starts[place + 1] = at;
    }
    targets = sample.distance().to(sample.anchors(order));
    table = DistanceMatrix.emptyTriangle(clusters.length);
  }

  /** A triangle in the order of {@link Bunches#left}. */
  static DistanceMatrix table(Sample sample, Bunches bunches) {
    BunchDistances all = new BunchDistances(sample, bunches);
    Parallel.inBands(all.starts.length - 1, BAND, () -> new double[2][sample.size()], all::band);
    return all.table;
  }

  private void band(double[][] scratch, int first, int end) {
    for (int from = 0; from < starts[end - 1]; from += TILE) {
      for (int place = first; place < end; place++) {
        int to = Math.min(from + TILE, starts[place]);
        if (from < to) {
          tile(place, from, to, scratch[0], scratch[1]);
        }
      }
    }
  }

  private void tile(int place, int from, int to, double[] ofRow, double[] ofCluster) {
    Arrays.fill(ofCluster, from, to, 0);
    for (int at = starts[place]; at < starts[place + 1]; at++) {
      targets.distances(sample.row(order[at]), from, to, ofRow);
      if (complete) {
        keepLargest(ofCluster, ofRow, from, to);
      } else {
        Vectors.addTo(ofCluster, shares[at], ofRow, from, to);
      }
    }
    fold(ofCluster, from, to, table.slab(place), table.offset(place));
  }

  private static void keepLargest(double[] largest, double[] values, int from, int to) {
    for (int at = from; at < to; at++) {
      largest[at] = Math.max(largest[at], values[at]);
    }
  }

  private void fold(double[] toRows, int from, int to, double[] slab, int offset) {
    for (int at = from; at < to; at++) {
      int cell = offset + places[at];
      slab[cell] =
          complete ? Math.max(slab[cell], toRows[at]) : slab[cell] + shares[at] * toRows[at];
    }
  }
}
