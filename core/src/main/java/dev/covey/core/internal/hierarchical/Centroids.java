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
final class Centroids {

  private final Linkage linkage;
  private final double[][] centers;
  private final double[] weights;
  private final Columns columns;
  private final int[] clusterAt;
  private final int[] slotOf;

  /** By slot. A squared distance is divided by the sum of its two clusters' divisors. */
  private final double[] divisors;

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
    divisors = Arrays.stream(weights).map(this::divisor).toArray();
    squares = new double[count];
  }

  private double divisor(double weight) {
    return linkage == Linkage.WARD ? 0.5 / weight : 0.5;
  }

  int count() {
    return count;
  }

  int any() {
    return clusterAt[0];
  }

  double weight(int cluster) {
    return weights[cluster];
  }

  double between(int a, int b) {
    double[] first = centers[a];
    double[] second = centers[b];
    double sum = 0;
    for (int f = 0; f < first.length; f++) {
      sum += (first[f] - second[f]) * (first[f] - second[f]);
    }
    return sum / (divisors[slotOf[a]] + divisors[slotOf[b]]);
  }

  /** Finds so many of a cluster's nearest. */
  Shortlist search(int cluster, int length) {
    Sweeps.split(
        count,
        centers[0].length,
        (from, to) -> columns.squares(centers[cluster], from, to, squares));
    Shortlist found = new Shortlist(length);
    scan(slotOf[cluster], found);
    return found;
  }

  /** Finds so many of each row's nearest, before the first merge. */
  Shortlist[] searchAll(int length) {
    return new FirstSearch(centers, columns, divisors, length).run();
  }

  private void scan(int own, Shortlist found) {
    double divisor = divisors[own];
    for (int slot = nextWithin(found.bound(), divisor, 0);
        slot < count;
        slot = nextWithin(found.bound(), divisor, slot + 1)) {
      if (slot != own) {
        found.offer(clusterAt[slot], squares[slot] / (divisors[slot] + divisor));
      }
    }
  }

  /** A loop of its own, with no division and no call in it, since nearly every slot is passed. */
  private int nextWithin(double bound, double divisor, int from) {
    for (int slot = from; slot < count; slot++) {
      if (squares[slot] <= bound * (divisors[slot] + divisor)) {
        return slot;
      }
    }
    return count;
  }

  Join merge(int kept, int dropped, double distance) {
    double total = weights[kept] + weights[dropped];
    double share = linkage == Linkage.MEDIAN ? 0.5 : weights[dropped] / total;
    double[] center = centers[kept];
    for (int f = 0; f < center.length; f++) {
      center[f] += share * (centers[dropped][f] - center[f]);
    }
    weights[kept] = total;
    columns.set(slotOf[kept], center);
    divisors[slotOf[kept]] = divisor(total);
    int freed = slotOf[dropped];
    columns.move(--count, freed);
    divisors[freed] = divisors[count];
    clusterAt[freed] = clusterAt[count];
    slotOf[clusterAt[freed]] = freed;
    return new Join(kept, dropped, Math.sqrt(distance));
  }
}
