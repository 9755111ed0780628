package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The correlation between the distance of two rows and the height at which the tree first joins
 * them (Sokal and Rohlf 1962). It measures every pair once more, in linear memory.
 */
public final class Cophenetic {
  private static final int WEIGHT = 0;
  private static final int DISTANCE = 1;
  private static final int HEIGHT = 2;
  private static final int DISTANCE_SQUARED = 3;
  private static final int HEIGHT_SQUARED = 4;
  private static final int PRODUCT = 5;

  private final int[] order;
  private final double[] weights;

  /** The merge that joins each row in the order to the one before it. */
  private final int[] seams;

  private final double[] heights;

  /** The nearest earlier place whose seam is a later merge; the height is constant up to there. */
  private final int[] previousLater;

  /** Sums are taken from here, a typical value, so that their squares do not cancel. */
  private final double origin;

  private Cophenetic(Sample sample, Dendrogram tree) {
    int[] leaves = tree.leafOrder();
    int[] lastPlace = new int[2 * leaves.length];
    int[] leafSeams = new int[leaves.length];
    for (int place = 0; place < leaves.length; place++) {
      lastPlace[leaves[place]] = place;
    }
    heights = tree.merges().stream().mapToDouble(Dendrogram.Merge::height).toArray();
    for (int m = 0; m < heights.length; m++) {
      leafSeams[lastPlace[tree.merges().get(m).left()] + 1] = m;
      lastPlace[leaves.length + m] = lastPlace[tree.merges().get(m).right()];
    }
    int[] rowOf = sample.rowOfDrawn();
    int[] places =
        IntStream.range(0, leaves.length)
            .filter(place -> place == 0 || rowOf[leaves[place]] != rowOf[leaves[place - 1]])
            .toArray();
    order = Arrays.stream(places).map(place -> rowOf[leaves[place]]).toArray();
    seams = Arrays.stream(places).map(place -> leafSeams[place]).toArray();
    weights = Arrays.stream(order).mapToDouble(row -> sample.weights()[row]).toArray();
    previousLater = new int[order.length];
    for (int place = 1; place < order.length; place++) {
      int earlier = place - 1;
      while (earlier > 0 && seams[earlier] < seams[place]) {
        earlier = previousLater[earlier];
      }
      previousLater[place] = earlier;
    }
    origin = heights[seams[order.length - 1]];
  }

  /** Empty if all the distances, or all the heights, are equal. */
  public static OptionalDouble correlation(Sample sample, Dendrogram tree, Linkage linkage) {
    if (sample.size() < 2) {
      return OptionalDouble.empty();
    }
    OptionalDouble known =
        linkage == Linkage.AVERAGE && !sample.sparse() && sample.distance().is(Metric.EUCLIDEAN)
            ? MeanHeights.correlation(sample, tree)
            : OptionalDouble.empty();
    return known.isPresent() ? known : overAllPairs(sample, tree);
  }

  private static OptionalDouble overAllPairs(Sample sample, Dendrogram tree) {
    Cophenetic pairs = new Cophenetic(sample, tree);
    StableSums total = new StableSums(PRODUCT + 1);
    AllPairs.earlier(
        sample,
        pairs.order,
        (place, distances) -> {
          double[] sums = pairs.sums(place, distances);
          synchronized (total) {
            for (int i = 0; i < sums.length; i++) {
              total.add(i, pairs.weights[place] * sums[i]);
            }
          }
        });
    double[] mean = Arrays.stream(total.toArray()).map(sum -> sum / total.get(WEIGHT)).toArray();
    double correlation =
        (mean[PRODUCT] - mean[DISTANCE] * mean[HEIGHT])
            / Math.sqrt(mean[DISTANCE_SQUARED] - mean[DISTANCE] * mean[DISTANCE])
            / Math.sqrt(mean[HEIGHT_SQUARED] - mean[HEIGHT] * mean[HEIGHT]);
    return Double.isFinite(correlation)
        ? OptionalDouble.of(Math.max(-1, Math.min(1, correlation)))
        : OptionalDouble.empty();
  }

  /** The sums over the pairs of a row with the earlier rows, and with its own copies. */
  private double[] sums(int place, double[] distances) {
    double[] sums = new double[PRODUCT + 1];
    double copies = Math.max(0, weights[place] - 1) / 2;
    add(sums, -origin, copies, -origin * copies, origin * origin * copies);
    for (int end = place; end > 0; end = previousLater[end]) {
      double weight = 0;
      double sum = 0;
      double squares = 0;
      for (int other = previousLater[end]; other < end; other++) {
        double distance = distances[other] - origin;
        weight += weights[other];
        sum += weights[other] * distance;
        squares += weights[other] * distance * distance;
      }
      add(sums, heights[seams[end]] - origin, weight, sum, squares);
    }
    return sums;
  }

  private static void add(double[] sums, double height, double weight, double sum, double squares) {
    sums[WEIGHT] += weight;
    sums[DISTANCE] += sum;
    sums[HEIGHT] += height * weight;
    sums[DISTANCE_SQUARED] += squares;
    sums[HEIGHT_SQUARED] += height * height * weight;
    sums[PRODUCT] += height * sum;
  }
}
