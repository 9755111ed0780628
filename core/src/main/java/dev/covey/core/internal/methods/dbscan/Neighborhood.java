package dev.covey.core.internal.methods.dbscan;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The nearest neighbours of one query, as ascending distances with the mass at each. It keeps just
 * enough of them to reach the threshold and to pass distance zero. The content does not depend on
 * the order in which neighbours are added.
 */
final class Neighborhood {
  private final long threshold;
  private final int longest;
  private final TreeMap<Double, Long> masses = new TreeMap<>();
  private long total;

  /** Gives up after {@code longest} distinct distances, which only tiny weights can cause. */
  Neighborhood(long threshold, int longest) {
    this.threshold = threshold;
    this.longest = longest;
  }

  /** Adds a neighbour, and returns the distance beyond which no other matters. */
  double add(double distance, long mass) {
    if (mass > 0) {
      long before = masses.getOrDefault(distance, 0L);
      long after = Math.min(threshold, before + mass);
      masses.put(distance, after);
      total += after - before;
      while (masses.size() > longest || (masses.size() > 1 && lastIsSpare())) {
        total -= masses.pollLastEntry().getValue();
      }
    }
    boolean full = masses.size() == longest || (total >= threshold && masses.lastKey() > 0);
    return full ? masses.lastKey() : Double.POSITIVE_INFINITY;
  }

  private boolean lastIsSpare() {
    Map.Entry<Double, Long> last = masses.lastEntry();
    return total - last.getValue() >= threshold
        && Objects.requireNonNull(masses.lowerKey(last.getKey())) > 0;
  }

  /** The least distance within which the mass reaches the threshold; infinite if it never does. */
  double reach() {
    long sum = 0;
    for (Map.Entry<Double, Long> entry : masses.entrySet()) {
      sum += entry.getValue();
      if (sum >= threshold) {
        return entry.getKey();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The distance to the nearest other point; infinite if there is none. */
  double firstGap() {
    Double gap = masses.higherKey(0.0);
    return gap == null ? Double.POSITIVE_INFINITY : gap;
  }

  void forEach(BiConsumer<Double, Long> action) {
    masses.forEach(action);
  }
}
