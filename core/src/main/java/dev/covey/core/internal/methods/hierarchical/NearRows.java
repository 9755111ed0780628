package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.SortedKeys;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each row a radius that holds about 380 rows, and the other rows that are within it. */
final class NearRows {
  /** A radius reaches to the nearest few of one row in so many. */
  private static final int PROBE_SHARE = 32;

  private static final int PROBES_WITHIN = 12;
  private static final int BAND = 64;

  final double[] radii;

  /** By row, the entries of the rows whose own radius is narrower, and of the others. */
  final long[][] narrower;

  final long[][] wider;

  /** There must be 384 rows at least. */
  NearRows(Sample sample) {
    radii = radii(sample);
    narrower = new long[radii.length][];
    wider = new long[radii.length][];
    long[] bits = Arrays.stream(radii).mapToLong(Double::doubleToLongBits).toArray();
    // In this order, the later row of a pair finds it for both.
    int[] order = SortedKeys.of(bits, Long.SIZE).places();
    ThreadLocal<long[]> scratch = ThreadLocal.withInitial(() -> new long[order.length]);
    AllPairs.earlier(
        sample,
        order,
        (place, distances) ->
            narrower[order[place]] = list(order, place, distances, scratch.get()));
    mirror();
  }

  static int row(long entry) {
    return (int) entry;
  }

  /** It is rounded down to a float. */
  static double distance(long entry) {
    return Float.intBitsToFloat((int) (entry >>> Integer.SIZE));
  }

  private static long entry(int row, float distance) {
    return (long) Float.floatToRawIntBits(distance) << Integer.SIZE | row;
  }

  private static double[] radii(Sample sample) {
    double[] radii = new double[sample.size()];
    int[] chosen =
        IntStream.range(0, radii.length / PROBE_SHARE)
            .map(probe -> probe * PROBE_SHARE + Math.floorMod(Hashes.mix(probe), PROBE_SHARE))
            .toArray();
    DenseTargets probes = sample.distance().to(sample.anchors(chosen));
    Parallel.inBands(
        radii.length,
        BAND,
        () -> new double[chosen.length],
        (toProbes, from, to) -> {
          for (int row = from; row < to; row++) {
            probes.distances(sample.row(row), 0, chosen.length, toProbes);
            radii[row] = radius(toProbes);
          }
        });
    return radii;
  }

  private static double radius(double[] toProbes) {
    NearestFew nearest = new NearestFew(PROBES_WITHIN);
    double bound = nearest.bound();
    for (int probe = 0; probe < toProbes.length; probe++) {
      if (toProbes[probe] < bound) {
        nearest.offer(probe, toProbes[probe]);
        bound = nearest.bound();
      }
    }
    return bound;
  }

  private long[] list(int[] order, int place, double[] distances, long[] found) {
    double radius = radii[order[place]];
    int count = 0;
    for (int earlier = 0; earlier < place; earlier++) {
      if (distances[earlier] < radius) {
        found[count++] = entry(order[earlier], Math.nextDown((float) distances[earlier]));
      }
    }
    return Arrays.copyOf(found, count);
  }

  private void mirror() {
    int[] counts = new int[radii.length];
    for (long[] entries : narrower) {
      count(entries, counts);
    }
    Arrays.setAll(wider, row -> new long[counts[row]]);
    for (int row = 0; row < radii.length; row++) {
      deal(row, counts);
    }
  }

  private void count(long[] entries, int[] counts) {
    for (long entry : entries) {
      counts[row(entry)] += distance(entry) < radii[row(entry)] ? 1 : 0;
    }
  }

  private void deal(int row, int[] counts) {
    for (long entry : narrower[row]) {
      int other = row(entry);
      if (distance(entry) < radii[other]) {
        wider[other][--counts[other]] = entry(row, (float) distance(entry));
      }
    }
  }
}
