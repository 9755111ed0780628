package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves medoids from a sample against all the rows. In each pass the most central rows of each
 * cluster, among all that were sampled, compete with its medoid. The cost never rises.
 */
final class Refinement {
  private static final int MOST_ROUNDS = 10;

  /** The rows nearest to a medoid, among which its rivals are sought. */
  private static final int SHORTLIST = 512;

  private final Sample pool;
  private int[] medoids;
  private int[][] rivals = new int[0][];
  private int rounds;
  private @Nullable Medoids result;

  /** Starts from rows of the pool, which are in rising order. */
  Refinement(Sample pool, int[] medoids) {
    this.pool = pool;
    this.medoids = medoids;
  }

  boolean done() {
    return result != null;
  }

  Medoids result() {
    return Objects.requireNonNull(result);
  }

  Scoring pass() {
    NearestMedoid labeler = NearestMedoid.of(pool, medoids);
    int[] clusters = new int[pool.size()];
    double[] distances = new double[pool.size()];
    labeler.assign(pool::row, clusters, distances);
    rivals =
        Parallel.map(
                medoids.length,
                c ->
                    central(
                        IntStream.range(0, clusters.length)
                            .filter(row -> clusters[row] == c)
                            .toArray(),
                        distances))
            .toArray(int[][]::new);
    return new Scoring(
        labeler, Arrays.stream(rivals).map(pool::anchors).toArray(double[][][]::new));
  }

  void update(Scoring pass, StableSums sums) {
    int[] next = medoids.clone();
    for (int cluster = 0; cluster < next.length; cluster++) {
      int winner = pass.winner(sums, cluster);
      next[cluster] = winner < 0 ? next[cluster] : rivals[cluster][winner];
    }
    boolean settled = Arrays.equals(next, medoids);
    if (++rounds == MOST_ROUNDS || settled) {
      result =
          Medoids.of(pool, medoids, Scoring.weights(sums), Scoring.cost(sums), rounds, settled);
    } else {
      medoids = Arrays.stream(next).sorted().toArray();
    }
  }

  /** The members, other than the medoid, with the least summed distance to the sampled members. */
  private int[] central(int[] members, double[] toMedoid) {
    DenseTargets targets = pool.distance().to(pool.anchors(members));
    double[] distances = new double[members.length];
    Map<Integer, Double> costs = new TreeMap<>();
    Arrays.stream(members)
        .filter(row -> toMedoid[row] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> toMedoid[row]))
        .limit(SHORTLIST)
        .forEach(
            row -> {
              targets.distances(pool.row(row), 0, members.length, distances);
              double cost = 0;
              for (int m = 0; m < members.length; m++) {
                cost += pool.weights()[members[m]] * distances[m];
              }
              costs.put(row, cost);
            });
    return costs.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .limit(Scoring.MOST_RIVALS)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }
}
