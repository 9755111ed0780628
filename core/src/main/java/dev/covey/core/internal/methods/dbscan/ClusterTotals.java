package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.region.AnchorIndex;
import dev.covey.core.internal.region.Matches;
import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.region.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Totals by cluster: its weight, its rows, and two marks of its core points that order clusters of
 * equal weight whatever the partitioning. These are the least first coordinate and the least hash.
 */
final class ClusterTotals {
  static final int FIELDS = 4;

  private static final int SIZE = 0;
  private static final int ROWS = 1;
  private static final int FIRST = 2;
  private static final int HASH = 3;

  /** A record in a parcel is a cluster's id followed by its totals. */
  private static final int RECORD = 1 + FIELDS;

  private final Map<Long, long[]> totals = new HashMap<>();

  /** The totals of each group of a region's core points, end to end. */
  static long[] ofCores(AnchorIndex cores, Region region) {
    BoxTree tree = cores.tree;
    long[] tallies = new long[cores.values.length * FIELDS];
    Arrays.setAll(tallies, at -> at % FIELDS < FIRST ? 0 : Long.MAX_VALUE);
    long[] one = new long[FIELDS];
    for (int point = 0; point < tree.size(); point++) {
      int at = point * tree.dimension();

      one[SIZE] = region.weighing.size(region.amounts, tree.sources()[point]);
      one[ROWS] = region.weighing.rows(region.amounts, tree.sources()[point]);
      one[FIRST] = ordered(tree.points()[at]);
      one[HASH] = Hashes.ofPoint(tree.points(), at, tree.dimension());
      combine(tallies, cores.groups[point] * FIELDS, one, 0);
    }
    return tallies;
  }

  /** Adds up the records that regions sent, into one parcel of records. */
  static Parcel sum(Stream<Parcel> mail) {
    ClusterTotals sum = new ClusterTotals();
    mail.forEach(
        parcel -> {
          for (int at = 0; at < parcel.values.length; at += RECORD) {
            sum.add(parcel.values[at], parcel.values, at + 1);
          }
        });
    long[] records = sum.parcels().flatMapToLong(parcel -> Arrays.stream(parcel.values)).toArray();
    return Parcel.of(0, new double[0], records);
  }

  /** The number of clusters and the number of noise rows in a parcel of records. */
  static long[] clustersAndNoise(Parcel records) {
    long[] counts = new long[2];
    for (int at = 0; at < records.values.length; at += RECORD) {
      if (records.values[at] == Matches.NOISE) {
        counts[1] += records.values[at + 1 + ROWS];
      } else {
        counts[0]++;
      }
    }
    return counts;
  }

  /** Numbers the clusters of all records, heaviest first. */
  static Ranking rank(List<Parcel> parcels) {
    long[] all = parcels.stream().flatMapToLong(parcel -> Arrays.stream(parcel.values)).toArray();
    int[] order =
        IntStream.iterate(0, at -> at < all.length, at -> at + RECORD)
            .filter(at -> all[at] != Matches.NOISE)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(at -> -all[at + 1 + SIZE])
                    .thenComparingLong(at -> all[at + 1 + FIRST])
                    .thenComparingLong(at -> all[at + 1 + HASH]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Ranking(
        Arrays.stream(order).mapToLong(at -> all[at]).toArray(),
        Arrays.stream(order).mapToLong(at -> all[at + 1 + ROWS]).toArray());
  }

  void add(long cluster, long[] from, int at) {
    combine(of(cluster), 0, from, at);
  }

  /** Notes a core point by its first coordinate and its hash. */
  void mark(long cluster, double first, long hash) {
    add(cluster, new long[] {0, 0, ordered(first), hash}, 0);
  }

  /** Flipping the other bits of a negative number makes longs order as the doubles do. */
  private static long ordered(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  void addRows(long cluster, long size, long rows) {
    long[] total = of(cluster);
    total[SIZE] += size;
    total[ROWS] += rows;
  }

  /** The records, each for the region that its cluster is named after. Noise goes to the first. */
  Stream<Parcel> parcels() {
    Parcel.Sorter sorter = new Parcel.Sorter();
    totals.forEach(
        (id, total) -> {
          int target = id == Matches.NOISE ? 0 : ClusterSets.region(id);
          sorter.add(target, id, total[SIZE], total[ROWS], total[FIRST], total[HASH]);
        });
    return sorter.parcels();
  }

  private long[] of(long cluster) {
    return totals.computeIfAbsent(
        cluster, unused -> new long[] {0, 0, Long.MAX_VALUE, Long.MAX_VALUE});
  }

  private static void combine(long[] into, int to, long[] from, int at) {
    into[to + SIZE] += from[at + SIZE];
    into[to + ROWS] += from[at + ROWS];
    into[to + FIRST] = Math.min(into[to + FIRST], from[at + FIRST]);
    into[to + HASH] = Math.min(into[to + HASH], from[at + HASH]);
  }
}
