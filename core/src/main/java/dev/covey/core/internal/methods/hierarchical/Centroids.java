package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Linkage;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.centers.SquaredDistance;
import dev.covey.core.internal.metric.FloatScreen;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Clusters as weighted points, which is all that Ward, centroid and median linkage need: linear
 * memory. Distances between them are squares of heights.
 *
 * <p>A search scores all the clusters in floats, and measures in doubles only those that may be
 * near enough, so the floats cannot change its result.
 */
final class Centroids implements Clusters {
  /** The rows that go over the screen together in the first search. */
  private static final int BAND = 4 * FloatScreen.GROUP;

  /** One score in so many is looked at to guess how far a list will reach. */
  private static final int PROBE_STEP = 16;

  private final Linkage linkage;
  private final double[][] centers;
  private final double[] weights;
  private final FloatScreen screen;
  private final int[] clusterAt;
  private final int[] slotOf;

  /** By slot. A squared distance is divided by the sum of its two clusters' divisors. */
  private final double[] divisors;

  private final float[] floatDivisors;
  private final float[] lastScores;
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
    screen = new FloatScreen(centers);
    clusterAt = IntStream.range(0, count).toArray();
    slotOf = clusterAt.clone();
    divisors = new double[count];
    floatDivisors = new float[count];
    IntStream.range(0, count).forEach(row -> setDivisor(row, weights[row]));
    lastScores = screen.newScores(1)[0];
  }

  private void setDivisor(int slot, double weight) {
    divisors[slot] = linkage == Linkage.WARD ? 0.5 / weight : 0.5;
    floatDivisors[slot] = positiveFloat(divisors[slot]);
  }

  /** Too large a divisor only lets more through the screen, whereas zero could make a NaN. */
  private static float positiveFloat(double value) {
    return Math.max(Float.MIN_NORMAL, (float) value);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int any() {
    return clusterAt[0];
  }

  double weight(int cluster) {
    return weights[cluster];
  }

  double between(int a, int b) {
    return SquaredDistance.dense(centers[a], 0, centers[b], 0, centers[a].length)
        / (divisors[slotOf[a]] + divisors[slotOf[b]]);
  }

  /** Finds so many of a cluster's nearest. */
  NearestFew search(int cluster, int length) {
    FloatScreen.Query query = screen.query(centers[cluster]);
    // Floats go by several times as fast as the doubles that the split reckons with.
    Parallel.split(
        count, centers[0].length / 4, (from, to) -> screen.score(query, from, to, lastScores));
    return select(cluster, query, lastScores, length);
  }

  /** Finds so many of each row's nearest, before the first merge. */
  NearestFew[] searchAll(int length) {
    NearestFew[] lists = new NearestFew[count];
    Parallel.inBands(
        count,
        BAND,
        () -> screen.newScores(BAND),
        (scores, first, end) -> {
          List<FloatScreen.Query> queries =
              Arrays.stream(centers, first, end).map(screen::query).toList();
          screen.score(queries, 0, count, scores);
          for (int row = first; row < end; row++) {
            lists[row] = select(row, queries.get(row - first), scores[row - first], length);
          }
        });
    return lists;
  }

  /** Starting with the scores below a guess spares most of the offers that would be pushed out. */
  private NearestFew select(int cluster, FloatScreen.Query query, float[] scores, int length) {
    int own = slotOf[cluster];
    discount(scores, positiveFloat(1 / divisors[own]));
    NearestFew found = new NearestFew(length);
    float floor = -1;
    for (float ceiling : new float[] {guess(scores, length), Float.POSITIVE_INFINITY}) {
      float limit = Math.min(ceiling, query.limit(found.bound() * divisors[own]));
      for (int slot = limit > floor ? FloatScreen.nextAtMost(scores, 0, count, limit) : count;
          slot < count;
          slot = FloatScreen.nextAtMost(scores, slot + 1, count, limit)) {
        if (scores[slot] > floor && slot != own) {
          found.offer(clusterAt[slot], between(cluster, clusterAt[slot]));
          limit = Math.min(ceiling, query.limit(found.bound() * divisors[own]));
        }
      }
      floor = ceiling;
    }
    return found;
  }

  /** Turns sums of squares into distances, times the divisor of the cluster that asks. */
  private void discount(float[] scores, float inverseDivisor) {
    float[] others = floatDivisors;
    int slots = count;
    for (int slot = 0; slot < slots; slot++) {
      scores[slot] /= 1 + others[slot] * inverseDivisor;
    }
  }

  /** A score that somewhat more than {@code length} are likely to stay within. */
  private float guess(float[] scores, int length) {
    NearestFew probes = new NearestFew(2 + length / PROBE_STEP);
    for (int slot = 0; slot < count; slot += PROBE_STEP) {
      probes.offer(slot, scores[slot]);
    }
    return (float) probes.bound();
  }

  @Override
  public Neighbor nearest(int cluster) {
    return search(cluster, 1).nearest();
  }

  @Override
  public Join merge(int kept, int dropped, double distance) {
    double total = weights[kept] + weights[dropped];
    double share = linkage == Linkage.MEDIAN ? 0.5 : weights[dropped] / total;
    double[] center = centers[kept];
    for (int f = 0; f < center.length; f++) {
      center[f] += share * (centers[dropped][f] - center[f]);
    }
    weights[kept] = total;
    screen.set(slotOf[kept], center);
    setDivisor(slotOf[kept], total);
    int freed = slotOf[dropped];
    clusterAt[freed] = clusterAt[--count];
    screen.set(freed, centers[clusterAt[freed]]);
    setDivisor(freed, weights[clusterAt[freed]]);
    slotOf[clusterAt[freed]] = freed;
    return new Join(kept, dropped, Math.sqrt(distance));
  }

  @Override
  public Neighbor[] nearestOfEach() {
    return Arrays.stream(searchAll(1)).map(NearestFew::nearest).toArray(Neighbor[]::new);
  }
}
