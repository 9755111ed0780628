package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.math.UnionFind;
import dev.covey.core.internal.region.Parcel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Disjoint sets of local clusters. A cluster's id is its region followed by its number there. */
final class ClusterSets {
  final UnionFind sets = new UnionFind(0);
  private final Map<Long, Integer> elements = new HashMap<>();

  static long id(int region, int cluster) {
    return (long) region << Integer.SIZE | cluster;
  }

  static int region(long id) {
    return (int) (id >>> Integer.SIZE);
  }

  /** The element of {@link #sets} that stands for a cluster. */
  int element(long id) {
    return elements.computeIfAbsent(id, unused -> sets.add());
  }

  void join(long first, long second) {
    sets.union(element(first), element(second));
  }

  /**
   * Maps each cluster to the least id in its set, leaving out those that are the least. The result
   * does not depend on the order of the joins.
   */
  Map<Long, Long> roots() {
    long[] least = new long[elements.size()];
    Arrays.fill(least, Long.MAX_VALUE);
    elements.forEach(
        (id, element) -> least[sets.find(element)] = Math.min(least[sets.find(element)], id));
    Map<Long, Long> roots = new HashMap<>();
    elements.forEach(
        (id, element) -> {
          if (least[sets.find(element)] != id) {
            roots.put(id, least[sets.find(element)]);
          }
        });
    return roots;
  }

  /** Reads parcels of pairs of ids as a map. */
  static Map<Long, Long> read(Stream<Parcel> parcels) {
    Map<Long, Long> pairs = new HashMap<>();
    parcels.forEach(
        parcel -> {
          for (int at = 0; at < parcel.values.length; at += 2) {
            pairs.put(parcel.values[at], parcel.values[at + 1]);
          }
        });
    return pairs;
  }
}
