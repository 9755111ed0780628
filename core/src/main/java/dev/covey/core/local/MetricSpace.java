package dev.covey.core.local;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.Dissimilarity;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.kmeans.UnitLength;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prepares a caller's rows for a metric, as the Spark jobs do, and keeps the training rows. */
final class MetricSpace {
  private final Metric metric;
  private final int dimension;

  /** For Gower's measure, the range of each feature. */
  private final double[] ranges;

  private final LocalPoints points;
  private final Sampler sampler;

  MetricSpace(
      double[][] rows, double @Nullable [] weights, Metric metric, @Nullable Dissimilarity custom) {
    this.metric = metric;
    LocalPoints checked = LocalPoints.of(rows, weights);
    dimension = checked.dimension();
    if (metric == Metric.HAVERSINE && dimension != 2) {
      throw new InvalidInputException(
          "The haversine metric needs rows of latitude and longitude, not of "
              + dimension
              + " values.");
    }
    ranges = new double[metric == Metric.GOWER ? dimension : 0];
    Arrays.setAll(ranges, f -> range(rows, weights, f));
    points = LocalPoints.of(place(rows), weights);
    sampler = Sampler.of(points, custom == null ? Distance.of(metric) : Distance.custom(custom));
  }

  private static double range(double[][] rows, double @Nullable [] weights, int feature) {
    DoubleSummaryStatistics values =
        IntStream.range(0, rows.length)
            .filter(row -> weights == null || weights[row] > 0)
            .mapToDouble(row -> rows[row][feature])
            .summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
  }

  Sampler sampler() {
    return sampler;
  }

  /** Fits each candidate of k, and returns the best. */
  <M> M choose(ClusterCount k, long seed, Candidate.Fitter<M> fitter) {
    return Selection.choose(
            points, sampler.distance(), k, Criterion.SILHOUETTE, seed, Loop.PLAIN, fitter)
        .chosen()
        .model();
  }

  int[] predict(Labeler labeler, double[][] rows) {
    if (rows.length == 0) {
      return new int[0];
    }
    if (LocalPoints.of(rows).dimension() != dimension) {
      throw new InvalidInputException(
          "The rows have %s features and the model has %s. Give the features it was fitted on."
              .formatted(rows[0].length, dimension));
    }
    return LocalPoints.of(place(rows)).blocks().parallelStream()
        .flatMapToInt(block -> Arrays.stream(labeler.clusters(block)))
        .toArray();
  }

  /** For each of a sample's distinct rows, the training rows of positive weight that equal it. */
  List<List<Integer>> copies(Sample sample) {
    List<List<Integer>> copies =
        Stream.<List<Integer>>generate(ArrayList::new).limit(sample.size()).toList();
    int number = 0;
    for (Block block : points.blocks()) {
      for (int row = 0; row < block.rows(); row++, number++) {
        int distinct = sample.indexOf(block, row);
        if (distinct >= 0 && block.weight(row) > 0) {
          copies.get(distinct).add(number);
        }
      }
    }
    return copies;
  }

  private double[][] place(double[][] rows) {
    return IntStream.range(0, rows.length)
        .mapToObj(row -> place(rows[row], row))
        .toArray(double[][]::new);
  }

  private double[] place(double[] row, int number) {
    if (metric == Metric.HAVERSINE && Math.abs(row[0]) > 90) {
      throw new InvalidInputException(
          "Row "
              + number
              + " has the latitude "
              + row[0]
              + ". Give latitude first, from -90 to 90.");
    }
    if (metric == Metric.GOWER) {
      return IntStream.range(0, dimension).mapToDouble(f -> row[f] / ranges[f]).toArray();
    }
    if (metric != Metric.COSINE && metric != Metric.CORRELATION) {
      return row;
    }
    // Taking the first value away makes a constant row exactly zero, which its mean might not.
    double first = metric == Metric.CORRELATION ? row[0] : 0;
    double mean =
        metric == Metric.CORRELATION ? Arrays.stream(row).map(x -> x - first).sum() / dimension : 0;
    double[] placed = Arrays.stream(row).map(x -> x - first - mean).toArray();
    if (!UnitLength.normalize(placed)) {
      throw new InvalidInputException(
          "Row %s is constant, so it has no direction for the %s metric. Remove it."
              .formatted(number, metric));
    }
    return placed;
  }
}
