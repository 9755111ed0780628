package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.metric.FloatScreen;
import dev.covey.core.internal.pairwise.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Rules out candidates for a swap in floats, on every core, without a table of distances. It bounds
 * the cost after a candidate's best swap from below, so it changes no answer. Euclidean only.
 */
final class SwapScreen {
  /** The rows that are scored, and summed in floats, at once. */
  private static final int RUN = 256;

  private static final int CANDIDATES_PER_THREAD = 16;

  /** Covers the rounding of a run's sum, and of each of its terms. */
  private static final double ROUNDING = (RUN / 4 + 16) * 0x1p-24;

  private static final double LARGEST = 1e15;

  private final Sample sample;
  private final FloatScreen points;
  private final Rows rows;
  private final int[] starts;
  private final double heaviest;
  private final double weight;

  /** The row in each place, and the place of each row. */
  private final int[] rowAt;

  private final int[] placeOf;
  private final Queue<float[][]> rooms = new ConcurrentLinkedQueue<>();

  /** By place: those of one medoid lie together. */
  record Rows(float[] weights, float[] toNearest, float[] toSecond) {}

  SwapScreen(Sample sample, int k) {
    this.sample = sample;
    int size = sample.size();
    points = new FloatScreen(sample.anchors());
    rows = new Rows(new float[size], new float[size], new float[size]);
    starts = new int[k + 1];
    heaviest = Arrays.stream(sample.weights()).max().orElseThrow();
    weight = Arrays.stream(sample.weights()).sum();
    rowAt = IntStream.range(0, size).toArray();
    placeOf = rowAt.clone();
  }

  /** Takes the state after a swap. Only rows that are outside their medoid's places move. */
  void update(int[] nearest, double[] toNearest, double[] toSecond) {
    Arrays.fill(starts, 0);
    for (int medoid : nearest) {
      starts[medoid + 1]++;
    }
    for (int medoid = 1; medoid < starts.length; medoid++) {
      starts[medoid] += starts[medoid - 1];
    }
    int[] next = starts.clone();
    int[] strays =
        IntStream.range(0, nearest.length)
            .filter(
                row ->
                    placeOf[row] < starts[nearest[row]] || placeOf[row] >= starts[nearest[row] + 1])
            .toArray();
    for (int row : strays) {
      rowAt[placeOf[row]] = -1;
    }
    for (int row : strays) {
      while (rowAt[next[nearest[row]]] >= 0) {
        next[nearest[row]]++;
      }
      placeOf[row] = next[nearest[row]];
      rowAt[placeOf[row]] = row;
      points.set(placeOf[row], sample.row(row));
    }
    for (int row = 0; row < nearest.length; row++) {
      rows.weights[placeOf[row]] = (float) (sample.weights()[row] / heaviest);
      rows.toNearest[placeOf[row]] = (float) (toNearest[row] < LARGEST ? toNearest[row] : LARGEST);
      rows.toSecond[placeOf[row]] = (float) (toSecond[row] < LARGEST ? toSecond[row] : LARGEST);
    }
  }

  /** The first candidate in [from, to) that may lower the cost, or {@code to}. */
  int firstHopeful(int[] candidates, int from, int to, double cost) {
    int start = from;
    // Early on nearly every candidate pays, so the batches start small.
    for (int batch = FloatScreen.GROUP;
        start < to;
        batch = Math.min(2 * batch, 8 * CANDIDATES_PER_THREAD * Parallel.threads())) {
      int first = start;
      int end = Math.min(to, start + batch);
      int found =
          Parallel.map(
                  (end - first - 1) / CANDIDATES_PER_THREAD + 1,
                  part ->
                      firstOfFew(
                          candidates,
                          first + part * CANDIDATES_PER_THREAD,
                          Math.min(end, first + (part + 1) * CANDIDATES_PER_THREAD),
                          cost))
              .stream()
              .min(Integer::compare)
              .orElseThrow();
      if (found < end) {
        return found;
      }
      start = end;
    }
    return to;
  }

  private int firstOfFew(int[] candidates, int from, int to, double cost) {
    List<FloatScreen.Query> queries = new ArrayList<>();
    for (int at = from; at < to; at++) {
      queries.add(points.query(sample.row(candidates[at])));
    }
    float[][] squares =
        Objects.requireNonNullElseGet(rooms.poll(), () -> points.newScores(CANDIDATES_PER_THREAD));
    double[][] costs = new double[queries.size()][2 * (starts.length - 1)];
    for (int medoid = 0; medoid + 1 < starts.length; medoid++) {
      for (int start = starts[medoid]; start < starts[medoid + 1]; start += RUN) {
        int end = Math.min(starts[medoid + 1], start + RUN);
        points.score(queries, start, end, squares);
        for (int at = 0; at < costs.length; at++) {
          SwapKernel.BEST.add(squares[at], rows, start, end, costs[at], 2 * medoid);
        }
      }
    }
    rooms.add(squares);
    for (int at = 0; at < costs.length; at++) {
      if (!(weight * queries.get(at).atLeast(leastCost(costs[at]) * heaviest / weight) > cost)) {
        return from + at;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** The cost after the best swap, less what the floats may have added to it. */
  private static double leastCost(double[] costs) {
    double total = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < costs.length; at += 2) {
      total += costs[at];
      least = Math.min(least, costs[at + 1] - costs[at]);
    }
    return (total + least) * (1 - ROUNDING);
  }
}
