package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ward, centroid and median linkage by Lance and Williams's updates to a table of squares, for
 * sparse rows, whose means are not sparse.
 */
final class SquaresTable implements Clusters {
  private final Linkage linkage;
  private final double[] weights;

  /** Between the clusters' centres, below the diagonal. */
  private final double[][] squares;

  private final int[] left;
  private int count;

  SquaresTable(Sample sample, Linkage linkage) {
    this.linkage = linkage;
    weights = sample.weights().clone();
    count = sample.size();
    left = IntStream.range(0, count).toArray();
    squares = new double[count][];
    AllPairs.earlier(
        sample,
        left,
        (row, distances) ->
            squares[row] =
                Arrays.stream(distances, 0, row).map(sample.distance()::squares).toArray());
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int any() {
    return left[0];
  }

  private double square(int a, int b) {
    return squares[Math.max(a, b)][Math.min(a, b)];
  }

  @Override
  public Neighbor nearest(int cluster) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < count; slot++) {
      int other = left[slot];
      if (other != cluster) {
        double distance =
            square(cluster, other)
                / (linkage == Linkage.WARD ? 0.5 / weights[cluster] + 0.5 / weights[other] : 1);
        if (distance < least) {
          least = distance;
          nearest = other;
        }
      }
    }
    return new Neighbor(nearest, least);
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double share =
        linkage == Linkage.MEDIAN ? 0.5 : weights[dropped] / (weights[kept] + weights[dropped]);
    double within = share * (1 - share) * square(kept, dropped);
    int slot = Arrays.binarySearch(left, 0, count--, dropped);
    System.arraycopy(left, slot + 1, left, slot, count - slot);
    for (int at = 0; at < count; at++) {
      int other = left[at];
      if (other != kept) {
        squares[Math.max(kept, other)][Math.min(kept, other)] =
            Math.max(
                0, (1 - share) * square(kept, other) + share * square(dropped, other) - within);
      }
    }
    weights[kept] += weights[dropped];
    return new Join(kept, dropped, Math.sqrt(distance));
  }
}
