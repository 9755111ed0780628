package dev.covey.core.internal.methods.kmedoids;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * FasterPAM (Schubert and Rousseeuw 2021). Knowing each row's nearest and second nearest medoid,
 * one sweep prices the swap of a candidate with all k medoids, and the best is made at once if it
 * pays. A pass over all the candidates takes n^2 steps whatever k is.
 */
final class FasterPam {
  private static final int MOST_PASSES = 100;

  /** A gain below this share of the sums that it came from may be rounding. */
  private static final double ROUNDING = 1e-12;

  private final RowDistances distances;
  private final double[] toCandidate;

  /** Without a table, the distances from each medoid. */
  private final double[][] toMedoids;

  private final double[] weights;
  private final int[] nearest;
  private final int[] second;
  private final double[] toNearest;
  private final double[] toSecond;
  private final int[] medoids;

  /** What the cost would rise by if a medoid were removed. */
  private final double[] losses;

  private double cost;
  private int passes;
  private boolean converged;

  /** Runs from a random start to a local optimum, with fewer medoids if they leave no cost. */
  FasterPam(RowDistances distances, int k, long seed) {
    this.distances = distances;
    weights = distances.sample.weights();
    toCandidate = new double[weights.length];
    toMedoids = new double[distances.stored() ? 0 : k][weights.length];
    nearest = new int[weights.length];
    second = new int[weights.length];
    toNearest = new double[weights.length];
    toSecond = new double[weights.length];
    Arrays.fill(toNearest, Double.POSITIVE_INFINITY);
    medoids = k == 1 ? bestSingle() : seed(k, new SplittableRandom(seed));
    losses = new double[medoids.length];
    price();
    if (medoids.length == 1) {
      passes = 1;
      converged = true;
    } else {
      improve(distances.sample.shuffled(seed));
    }
  }

  /** Rows of the sample, in rising order. */
  int[] medoids() {
    return Arrays.stream(medoids).sorted().toArray();
  }

  double cost() {
    return cost;
  }

  int passes() {
    return passes;
  }

  boolean converged() {
    return converged;
  }

  private int[] bestSingle() {
    double[] costs = IntStream.range(0, weights.length).mapToDouble(this::costWith).toArray();
    int best =
        IntStream.range(0, costs.length)
            .reduce((a, b) -> costs[b] < costs[a] ? b : a)
            .orElseThrow();
    offer(0, best);
    return new int[] {best};
  }

  /** The greedy form of k-means++ seeding, with distances in the place of their squares. */
  private int[] seed(int k, SplittableRandom random) {
    int[] chosen = new int[k];
    int trials = 2 + Integer.SIZE - Integer.numberOfLeadingZeros(k);
    double[] cumulative = new double[weights.length];
    for (int count = 0; count < k; count++) {
      double total = 0;
      for (int row = 0; row < weights.length; row++) {
        total += weights[row] * (count == 0 ? 1 : toNearest[row]);
        cumulative[row] = total;
      }
      if (total == 0) {
        return Arrays.copyOf(chosen, count);
      }
      double least = Double.POSITIVE_INFINITY;
      for (int trial = 0; trial < trials; trial++) {
        int candidate = firstAbove(cumulative, random.nextDouble() * total);
        double trialCost = costWith(candidate);
        if (trialCost < least) {
          least = trialCost;
          chosen[count] = candidate;
        }
      }
      offer(count, chosen[count]);
    }
    return chosen;
  }

  private static int firstAbove(double[] cumulative, double value) {
    int row = 0;
    while (row < cumulative.length - 1 && cumulative[row] <= value) {
      row++;
    }
    return row;
  }

  private double costWith(int candidate) {
    distances.from(candidate, toCandidate);
    double sum = 0;
    for (int row = 0; row < weights.length; row++) {
      sum += weights[row] * (toCandidate[row] < toNearest[row] ? toCandidate[row] : toNearest[row]);
    }
    return sum;
  }

  private void offer(int place, int medoid) {
    distances.from(medoid, toCandidate);
    remember(place);
    for (int row = 0; row < weights.length; row++) {
      offer(place, row, toCandidate[row]);
    }
  }

  private void offer(int place, int row, double distance) {
    if (distance < toNearest[row]) {
      second[row] = nearest[row];
      toSecond[row] = toNearest[row];
      nearest[row] = place;
      toNearest[row] = distance;
    } else if (distance < toSecond[row]) {
      second[row] = place;
      toSecond[row] = distance;
    }
  }

  private void remember(int place) {
    if (!distances.stored()) {
      System.arraycopy(toCandidate, 0, toMedoids[place], 0, toCandidate.length);
    }
  }

  private double toMedoid(int place, int row) {
    return distances.stored() ? distances.get(medoids[place], row) : toMedoids[place][row];
  }

  private void price() {
    Arrays.fill(losses, 0);
    cost = 0;
    for (int row = 0; row < weights.length; row++) {
      cost += weights[row] * toNearest[row];
      losses[nearest[row]] += weights[row] * (toSecond[row] - toNearest[row]);
    }
  }

  /** Goes round the candidates until a whole round brings no swap. */
  private void improve(int[] candidates) {
    double[] changes = new double[medoids.length];
    SwapScreen screen =
        distances.stored() ? null : new SwapScreen(distances.sample, medoids.length);
    boolean moved = true;
    int idle = 0;
    while (idle < candidates.length && passes < MOST_PASSES) {
      passes++;
      for (int i = 0; i < candidates.length && idle < candidates.length; i++) {
        int end = Math.min(candidates.length, i + candidates.length - idle);
        if (screen != null) {
          if (moved) {
            screen.update(nearest, toNearest, toSecond);
          }
          int hopeful = screen.firstHopeful(candidates, i, end, cost);
          idle += hopeful - i;
          i = hopeful;
        }
        moved = i < end && trySwap(candidates[i], changes);
        idle = moved ? 1 : i < end ? idle + 1 : idle;
      }
    }
    converged = idle >= candidates.length;
  }

  private boolean trySwap(int candidate, double[] changes) {
    if (medoids[nearest[candidate]] == candidate) {
      return false;
    }
    System.arraycopy(losses, 0, changes, 0, losses.length);
    double shared = sweep(distances.from(candidate, toCandidate), changes);
    int best = 0;
    for (int place = 1; place < changes.length; place++) {
      best = changes[place] < changes[best] ? place : best;
    }
    if (changes[best] + shared >= -ROUNDING * (cost + losses[best])) {
      return false;
    }
    swap(best, candidate);
    return true;
  }

  /** Adds what depends on the medoid that goes to the changes, and returns what does not. */
  private double sweep(double[] toRows, double[] changes) {
    double shared = 0;
    for (int row = 0; row < toSecond.length; row++) {
      double distance = toRows[row];
      if (distance < toSecond[row]) {
        double stays = Math.max(distance, toNearest[row]);
        shared += weights[row] * (distance - stays);
        changes[nearest[row]] += weights[row] * (stays - toSecond[row]);
      }
    }
    return shared;
  }

  private void swap(int place, int candidate) {
    medoids[place] = candidate;
    remember(place);
    for (int row = 0; row < weights.length; row++) {
      if (nearest[row] == place || second[row] == place) {
        toNearest[row] = Double.POSITIVE_INFINITY;
        for (int other = 0; other < medoids.length; other++) {
          offer(other, row, toMedoid(other, row));
        }
      } else {
        offer(place, row, toCandidate[row]);
      }
    }
    price();
  }
}
