package dev.covey.core.internal.quality;

import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.math.Hashes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The gap statistic of Tibshirani, Walther and Hastie (2001): how much tighter the clusters are
 * than those that the same method finds in uniform noise. The noise fills a box along the principal
 * axes of the sample. It costs {@value #REFERENCES} more sweeps, each on about a thousand rows.
 *
 * @param values the gap of each candidate
 * @param errors their standard errors
 */
record Gap(double[] values, double[] errors) {
  private static final int REFERENCES = 20;
  private static final int USUAL_ROWS = 1_000;
  private static final int ROWS_PER_CLUSTER = 20;

  /** With more features, finding the principal axes costs more than the fits. */
  private static final int MOST_ROTATED = 200;

  private static final int MOST_FEATURES = 10_000;

  /** How many standard errors better a later candidate must be to overrule an early plateau. */
  private static final double CLEARLY = 3;

  static void requirePossible(int dimension) {
    if (dimension > MOST_FEATURES) {
      throw new InvalidInputException(
          "--choose-by gap clusters dense noise, so it takes at most "
              + MOST_FEATURES
              + " features, and there are "
              + dimension
              + ". Use --choose-by silhouette or elbow.");
    }
  }

  /** Compares each candidate's scatter on the sample with its scatter on noise. */
  static <M> Gap of(
      SilhouetteSample sample,
      List<Scatter> observed,
      int[] ks,
      Candidate.Fitter<M> fitter,
      long seed) {
    int largest = ks[ks.length - 1];
    double copies = Math.max(sample.block().rows(), observed.get(0).weight());
    int rows =
        (int)
            Math.max(
                largest + 1,
                Math.min(copies, Math.max(USUAL_ROWS, (double) ROWS_PER_CLUSTER * largest)));
    Block shape =
        sample.block().select(IntStream.range(0, Math.min(rows, sample.block().rows())).toArray());
    boolean unit = sample.distance().is(Metric.COSINE) || sample.distance().is(Metric.CORRELATION);
    Box box = Box.around(shape.toDense());
    double[][] logs = new double[ks.length][REFERENCES];
    for (int reference = 0; reference < REFERENCES; reference++) {
      Block noise = box.fill(rows, unit, new SplittableRandom(Hashes.combine(seed, reference)));
      List<Candidate<M>> fits = fitter.fit(LocalPoints.of(noise), ks, Loop.PLAIN);
      for (int at = 0; at < ks.length; at++) {
        logs[at][reference] =
            logVariance(Selection.scatter(noise, fits.get(at).labeler().clusters(noise)));
      }
    }
    double[] values = new double[ks.length];
    double[] errors = new double[ks.length];
    for (int at = 0; at < ks.length; at++) {
      double mean = Arrays.stream(logs[at]).sum() / REFERENCES;
      double variance =
          Arrays.stream(logs[at]).map(log -> (log - mean) * (log - mean)).sum() / REFERENCES;
      values[at] = mean - logVariance(observed.get(at));
      errors[at] = Math.sqrt(variance * (1 + 1.0 / REFERENCES));
    }
    return new Gap(values, errors);
  }

  private static double logVariance(Scatter scatter) {
    return Math.log(scatter.flooredWithin()) - Math.log(scatter.weight());
  }

  /**
   * The first candidate that is within a standard error of the next, as the paper has it. That
   * alone stops at 1 on many clusters spread evenly, so no later one may be clearly better.
   */
  int choice() {
    for (int at = 0; at < values.length - 1; at++) {
      boolean enough = values[at] >= values[at + 1] - errors[at + 1];
      for (int later = at + 2; later < values.length; later++) {
        enough &= values[at] >= values[later] - CLEARLY * errors[later];
      }
      if (enough) {
        return at;
      }
    }
    return values.length - 1;
  }

  /** The range of some rows along each axis. Without axes of its own it takes the features. */
  private record Box(
      double[] center, @Nullable DMatrixRMaj axes, DMatrixRMaj low, DMatrixRMaj high) {
    static Box around(DenseBlock rows) {
      int dimension = rows.dimension();
      DMatrixRMaj centered = new DMatrixRMaj(rows.rows(), dimension, true, rows.values());
      double[] center = CommonOps_DDRM.sumCols(centered, null).data;
      Arrays.setAll(center, feature -> center[feature] / rows.rows());
      Arrays.setAll(centered.data, at -> centered.data[at] - center[at % dimension]);
      DMatrixRMaj axes = null;
      if (dimension <= MOST_ROTATED) {
        var svd = DecompositionFactory_DDRM.svd(rows.rows(), dimension, false, true, true);
        axes = svd.decompose(centered.copy()) ? svd.getV(null, false) : null;
      }
      DMatrixRMaj turned = axes == null ? centered : CommonOps_DDRM.mult(centered, axes, null);
      return new Box(
          center, axes, CommonOps_DDRM.minCols(turned, null), CommonOps_DDRM.maxCols(turned, null));
    }

    Block fill(int rows, boolean unitLength, SplittableRandom random) {
      DMatrixRMaj turned = new DMatrixRMaj(rows, low.numCols);
      for (int at = 0; at < turned.data.length; at++) {
        int axis = at % low.numCols;
        turned.data[at] = low.get(axis) + random.nextDouble() * (high.get(axis) - low.get(axis));
      }
      double[] values =
          (axes == null ? turned : CommonOps_DDRM.multTransB(turned, axes, null)).data;
      Arrays.setAll(values, at -> values[at] + center[at % center.length]);
      for (int start = 0; unitLength && start < values.length; start += center.length) {
        double length =
            Math.sqrt(Arrays.stream(values, start, start + center.length).map(x -> x * x).sum());
        for (int at = start; at < start + center.length; at++) {
          values[at] /= length;
        }
      }
      return new DenseBlock(center.length, values);
    }
  }
}
