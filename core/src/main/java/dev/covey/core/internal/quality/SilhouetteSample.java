package dev.covey.core.internal.quality;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.sample.RowSample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows that silhouettes are worked out on: all of them up to {@link #EXACT_ROWS}, and above
 * that a sample whose size keeps the cost about the same whatever the number of features.
 *
 * @param block the rows that distances are averaged over, in random order
 * @param scored how many of them, from the first, get a silhouette
 * @param complete whether the block stands for every row
 */
public record SilhouetteSample(Block block, int scored, boolean complete, Distance distance) {
  public static final int EXACT_ROWS = 20_000;

  /** Pairs of rows times the cost of a pair, which is in features. */
  private static final double BUDGET = 2e9;

  private static final int PAIR_OVERHEAD = 16;
  private static final int SPARSE_PAIR_COST = 400;
  private static final int LEAST_SCORED = 2_000;

  /**
   * With so many clusters, the rows to compare with take up the budget, and limit the precision
   * too.
   */
  private static final int MANY_CLUSTERS = 512;

  private static final int LEAST_SCORED_OF_MANY = 400;
  private static final int USUAL_ROWS = 10_000;
  private static final int ROWS_PER_CLUSTER = 30;

  /** The most sums of distances that are held at once. */
  private static final int MOST_SUMS = 1 << 23;

  /**
   * Draws the sample in one pass.
   *
   * @param rows how many of the points have weight
   * @param k the most clusters that will be scored
   */
  public static SilhouetteSample draw(
      Points points, long rows, int k, Distance distance, long seed) {
    double pairs =
        BUDGET / (points.sparse() ? SPARSE_PAIR_COST : points.dimension() + PAIR_OVERHEAD);
    double wanted = Math.max(LEAST_SCORED, Math.min(USUAL_ROWS, pairs / LEAST_SCORED));
    wanted =
        rows <= EXACT_ROWS
            ? EXACT_ROWS
            : Math.min(EXACT_ROWS, Math.max(wanted, (double) ROWS_PER_CLUSTER * k));
    // The sample is copied on its way to the driver and again when it is laid out.
    double room = Math.min(Budget.current().bytes() / 5, 1 << 29) / (8.0 * points.dimension());
    int size = (int) (points.sparse() ? wanted : Math.max(2, Math.min(wanted, room)));
    RowSample sample = RowSample.draw(points, size, seed);
    int drawn = sample.block().rows();
    double scored =
        rows <= EXACT_ROWS
            ? drawn
            : Math.min(
                drawn,
                Math.max(k < MANY_CLUSTERS ? LEAST_SCORED : LEAST_SCORED_OF_MANY, pairs / drawn));
    return new SilhouetteSample(sample.block(), (int) scored, sample.complete(), distance);
  }

  /** Whether the silhouettes are those of all the rows. */
  public boolean exact() {
    return complete && scored == block.rows();
  }

  /**
   * The silhouette of each labelling of the block's rows. They share the distances: rows that every
   * labelling puts together form a group, and a cluster's sum is the sum of its groups'.
   */
  public List<Silhouette> score(List<int[]> labellings) {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    int[] groups = new int[block.rows()];
    for (int row = 0; row < groups.length; row++) {
      int at = row;
      List<Integer> key = labellings.stream().map(labels -> labels[at]).toList();
      groups[row] = numbers.computeIfAbsent(key, unused -> numbers.size());
    }
    List<Scorer> scorers =
        labellings.stream().map(labels -> new Scorer(labels, groups, numbers.size())).toList();
    int step = MOST_SUMS / Math.max(1, numbers.size());
    for (int from = 0; from < scored; from += step) {
      DistanceSums sums =
          new DistanceSums(
              block, groups, numbers.size(), from, Math.min(scored, from + step), distance);
      Parallel.each(scorers.size(), at -> scorers.get(at).score(sums));
    }
    return scorers.stream().map(Scorer::result).toList();
  }

  /** Turns sums by group into the silhouettes of one labelling. */
  private final class Scorer {
    private final int[] labels;
    private final int[] groups;

    /** The clusters that the sample holds are numbered afresh from 0; noise is -1. */
    private final int[] clusterOfGroup;

    private final Map<Integer, List<Integer>> groupsOfCluster;
    private final double[] clusterWeights;
    private final double[] values = new double[scored];
    private double dispersion;

    Scorer(int[] labels, int[] groups, int groupCount) {
      this.labels = labels;
      this.groups = groups;
      int[] present =
          Arrays.stream(labels).filter(label -> label >= 0).distinct().sorted().toArray();
      clusterOfGroup = new int[groupCount];
      clusterWeights = new double[present.length];
      for (int row = 0; row < labels.length; row++) {
        int cluster = Arrays.binarySearch(present, labels[row]);
        clusterOfGroup[groups[row]] = cluster;
        if (cluster >= 0) {
          clusterWeights[cluster] += block.weight(row);
        }
      }
      groupsOfCluster =
          IntStream.range(0, groupCount)
              .boxed()
              .collect(Collectors.groupingBy(group -> clusterOfGroup[group]));
    }

    void score(DistanceSums sums) {
      int[] rows = sums.rows();
      int[] own = Arrays.stream(rows).map(row -> clusterOfGroup[groups[row]]).toArray();
      double[] inside = new double[rows.length];
      double[] outside = new double[rows.length];
      Arrays.fill(outside, Double.POSITIVE_INFINITY);
      for (int cluster = 0; cluster < clusterWeights.length; cluster++) {
        List<Integer> parts = Objects.requireNonNull(groupsOfCluster.get(cluster));
        meet(cluster, sums.toGroups(parts), own, inside, outside);
      }
      for (int place = 0; place < rows.length; place++) {
        double weight = block.weight(rows[place]);
        values[rows[place]] = Double.NaN;
        if (own[place] >= 0) {
          values[rows[place]] = value(inside[place], outside[place], own[place], weight);
          dispersion += weight * inside[place] / clusterWeights[own[place]] / 2;
        }
      }
    }

    /** Keeps each row's sum to its own cluster, and its least mean to another. */
    private void meet(int cluster, double[] sums, int[] own, double[] inside, double[] outside) {
      for (int place = 0; place < sums.length; place++) {
        double mean = sums[place] / clusterWeights[cluster];
        if (own[place] == cluster) {
          inside[place] = sums[place];
        } else if (mean < outside[place]) {
          outside[place] = mean;
        }
      }
    }

    private double value(double ownSum, double outside, int own, double weight) {
      if (clusterWeights.length < 2) {
        return Double.NaN;
      }
      // A row's copies are its neighbours, but a sample holds all of them and few of the others.
      double neighbours = clusterWeights[own] - (complete ? Math.min(1, weight) : weight);
      if (neighbours <= 0) {
        return complete ? 0 : Double.NaN;
      }
      double inside = ownSum / neighbours;
      return inside == outside ? 0 : (outside - inside) / Math.max(inside, outside);
    }

    Silhouette result() {
      double[] weights = IntStream.range(0, scored).mapToDouble(block::weight).toArray();
      return new Silhouette(values, Arrays.copyOf(labels, scored), weights, dispersion);
    }
  }
}
