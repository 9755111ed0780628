package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The cophenetic correlation of Euclidean average linkage, in linear time. A height is the mean of
 * the distances that it stands for, so the correlation is the ratio of their deviations, and the
 * squares of all distances add up to a multiple of the rows' variance.
 */
final class MeanHeights {
  /** A variance this small beside the mean square has lost too many digits. */
  private static final double CANCELLED = 1e-5;

  private MeanHeights() {}

  /** Empty where this way is not accurate. */
  static OptionalDouble correlation(Sample sample, Dendrogram tree) {
    double total = Arrays.stream(sample.weights()).sum();
    double[] shares = new double[2 * tree.leaves() - 1];
    double[] unplaced = sample.weights().clone();
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      shares[leaf] = unplaced[sample.rowOfDrawn()[leaf]] / total;
      unplaced[sample.rowOfDrawn()[leaf]] = 0;
    }
    // Copies of a row are pairs at height 0.
    double pairs =
        Arrays.stream(sample.weights())
            .map(weight -> weight / total * Math.max(0, weight - 1) / total / 2)
            .sum();
    double sum = 0;
    double squares = 0;
    int node = tree.leaves();
    for (Dendrogram.Merge merge : tree.merges()) {
      double joined = shares[merge.left()] * shares[merge.right()];
      shares[node++] = shares[merge.left()] + shares[merge.right()];
      pairs += joined;
      sum += joined * merge.height();
      squares += joined * merge.height() * merge.height();
    }
    double meanSquare = variance(sample, total) / pairs;
    double squaredMean = sum / pairs * (sum / pairs);
    double ofHeights = squares / pairs - squaredMean;
    return ofHeights > CANCELLED * meanSquare
        ? OptionalDouble.of(Math.min(1, Math.sqrt(ofHeights / (meanSquare - squaredMean))))
        : OptionalDouble.empty();
  }

  /** Summed over the features, from the first row so that a far origin costs no digits. */
  private static double variance(Sample sample, double total) {
    double[] origin = sample.row(0);
    double[] mean = new double[origin.length];
    for (int row = 0; row < sample.size(); row++) {
      for (int at = 0; at < mean.length; at++) {
        mean[at] += sample.weights()[row] / total * (sample.row(row)[at] - origin[at]);
      }
    }
    double variance = 0;
    for (int row = 0; row < sample.size(); row++) {
      for (int at = 0; at < mean.length; at++) {
        double gap = sample.row(row)[at] - origin[at] - mean[at];
        variance += sample.weights()[row] / total * gap * gap;
      }
    }
    return variance;
  }
}
