package dev.covey.core.internal.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.metric.Columns;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Clusters as weighted points, which is all that Ward, centroid and median linkage need: linear
 * memory. Distances between them are squares of heights.
 */
final class Centroids implements Clusters {
  /** Below this many values per search, waking another thread costs more than it saves. */
  private static final int PARALLEL_VALUES = 400_000;

  private static final int BATCH = 64;

  private final Linkage linkage;
  private final double[][] centers;
  private final double[] weights;
  private final Columns columns;
  private final int[] clusterAt;
  private final int[] slotOf;
  private final double[] inverseWeightAt;
  private final double[] squares;
  private int count;

  Centroids(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    count = sample.size();
    // Means of rows far from the origin would lose the digits in which the rows differ.
    double[] origin = sample.row(count / 2);
    centers = new double[count][origin.length];
    for (int row = 0; row < count; row++) {
      double[] values = sample.row(row);
      Arrays.setAll(centers[row], f -> values[f] - origin[f]);
    }
    weights = sample.weights().clone();
    columns = new Columns(centers);
    clusterAt = IntStream.range(0, count).toArray();
    slotOf = clusterAt.clone();
    inverseWeightAt = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
    squares = new double[count];
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int any() {
    return clusterAt[0];
  }

  /** The clusters that are left. */
  int[] all() {
    return Arrays.copyOf(clusterAt, count);
  }

  @Override
  public Neighbor nearest(int cluster) {
    return nearestOfBatch(new int[] {cluster})[0];
  }

  /** Searches for many clusters at once, which uses the cache and the cores better. */
  Neighbor[] nearest(int[] clusters) {
    return IntStream.iterate(0, from -> from < clusters.length, from -> from + BATCH)
        .mapToObj(
            from -> Arrays.copyOfRange(clusters, from, Math.min(clusters.length, from + BATCH)))
        .flatMap(batch -> Arrays.stream(nearestOfBatch(batch)))
        .toArray(Neighbor[]::new);
  }

  private Neighbor[] nearestOfBatch(int[] clusters) {
    if ((long) clusters.length * count * centers[0].length < PARALLEL_VALUES) {
      return nearestAmong(clusters, 0, count);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    int tiles = (count / (columns.tile() * cores) + 1) * cores;
    int tile = (count + tiles - 1) / tiles;
    return IntStream.range(0, (count + tile - 1) / tile)
        .parallel()
        .mapToObj(t -> nearestAmong(clusters, t * tile, Math.min(count, (t + 1) * tile)))
        .reduce(Centroids::nearer)
        .orElseThrow();
  }

  private static Neighbor[] nearer(Neighbor[] earlier, Neighbor[] later) {
    Arrays.setAll(
        earlier, i -> later[i].distance() < earlier[i].distance() ? later[i] : earlier[i]);
    return earlier;
  }

  private Neighbor[] nearestAmong(int[] clusters, int from, int to) {
    Neighbor[] found = new Neighbor[clusters.length];
    for (int i = 0; i < found.length; i++) {
      int own = slotOf[clusters[i]];
      columns.squares(centers[clusters[i]], from, to, squares);
      if (linkage == Linkage.WARD) {
        weigh(squares, inverseWeightAt, inverseWeightAt[own], from, to);
      }
      found[i] = least(own, from, to);
    }
    return found;
  }

  private static void weigh(double[] squares, double[] inverses, double own, int from, int to) {
    for (int slot = from; slot < to; slot++) {
      squares[slot] = 2 * squares[slot] / (inverses[slot] + own);
    }
  }

  private Neighbor least(int own, int from, int to) {
    int nearest = own == 0 ? 1 : 0;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = from; slot < to; slot++) {
      if (squares[slot] < least && slot != own) {
        least = squares[slot];
        nearest = slot;
      }
    }
    return new Neighbor(clusterAt[nearest], least);
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double total = weights[kept] + weights[dropped];
    double share = linkage == Linkage.MEDIAN ? 0.5 : weights[dropped] / total;
    double[] center = centers[kept];
    for (int f = 0; f < center.length; f++) {
      center[f] += share * (centers[dropped][f] - center[f]);
    }
    weights[kept] = total;
    columns.set(slotOf[kept], center);
    inverseWeightAt[slotOf[kept]] = 1 / total;
    int freed = slotOf[dropped];
    columns.move(--count, freed);
    inverseWeightAt[freed] = inverseWeightAt[count];
    clusterAt[freed] = clusterAt[count];
    slotOf[clusterAt[freed]] = freed;
    return new Join(kept, dropped, Math.sqrt(distance));
  }
}
