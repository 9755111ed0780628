package dev.covey.core.internal.index;

import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.SortedKeys;
import java.util.Arrays;

/**
 * Drops the copies among some points, and puts the rest in an order that depends on their values
 * alone: by cell, then by hash, then by coordinates. A region that is lost and built again thus
 * gives its points the numbers that messages already sent refer to.
 */
public final class DistinctOrder {
  private static final long UPPER_HALF = -1L << Integer.SIZE;
  private static final int HASH_CELL_BITS = 22;
  private static final int MOST_INSERTED = 32;

  final double[] points;
  final int dimension;

  /** For a copy, the complement of the index of the point that stands for it. */
  private final int[] numbers;

  /** The points of one cell, each as the upper half of its hash and its index. */
  private long[] entries = new long[MOST_INSERTED];

  /** Takes row-major points, in which no zero is negative. */
  public DistinctOrder(double[] points, int dimension) {
    this.points = points;
    this.dimension = dimension;
    this.numbers = new int[points.length / dimension];
  }

  /** The indexes of the distinct points, where there is no grid. */
  public int[] byHash() {
    long[] cells = new long[numbers.length];
    for (int point = 0; point < cells.length; point++) {
      cells[point] = hash(point) >>> (Long.SIZE - HASH_CELL_BITS);
    }
    return within(SortedKeys.of(cells, HASH_CELL_BITS)).places();
  }

  /** For each point, the place of its equal in any order of the distinct ones. Call it once. */
  public int[] numbers(int[] order) {
    for (int place = 0; place < order.length; place++) {
      numbers[order[place]] = place;
    }
    for (int point = 0; point < numbers.length; point++) {
      numbers[point] = numbers[point] < 0 ? numbers[~numbers[point]] : numbers[point];
    }
    return numbers;
  }

  /** The distinct ones of points that are sorted by cell. It spoils its argument. */
  SortedKeys within(SortedKeys cells) {
    long[] keys = cells.keys();
    int[] places = cells.places();
    int size = 0;
    for (int from = 0; from < keys.length; ) {
      int to = cells.runEnd(from);
      int count = to - from == 1 ? 1 : settle(places, from, to);
      for (int at = from; at < from + count; at++, size++) {
        keys[size] = keys[at];
        places[size] = places[at];
      }
      from = to;
    }
    return size == keys.length
        ? cells
        : new SortedKeys(Arrays.copyOf(keys, size), Arrays.copyOf(places, size));
  }

  /** Moves the distinct points of a cell to its front, in order, and counts them. */
  private int settle(int[] places, int from, int to) {
    int size = to - from;
    entries = size > entries.length ? new long[size] : entries;
    for (int at = 0; at < size; at++) {
      entries[at] = ((hash(places[from + at]) ^ Long.MIN_VALUE) & UPPER_HALF) | places[from + at];
    }
    if (size > MOST_INSERTED) {
      Arrays.sort(entries, 0, size);
    }
    int count = 1;
    for (int next = 1; next < size; next++) {
      count = insert(entries[next], count);
    }
    for (int at = 0; at < count; at++) {
      places[from + at] = (int) entries[at];
    }
    return count;
  }

  /** Puts an entry among so many ordered ones, unless it is a copy. Returns their new count. */
  private int insert(long entry, int count) {
    int place = count;
    int order = compare(entry, entries[place - 1]);
    while (order < 0 && --place > 0) {
      order = compare(entry, entries[place - 1]);
    }
    if (order == 0) {
      numbers[(int) entry] = ~(int) entries[place - 1];
      return count;
    }
    for (int at = count; at > place; at--) {
      entries[at] = entries[at - 1];
    }
    entries[place] = entry;
    return count + 1;
  }

  private int compare(long first, long second) {
    if (((first ^ second) & UPPER_HALF) != 0) {
      return first < second ? -1 : 1;
    }
    int byHash = Long.compareUnsigned(hash((int) first), hash((int) second));
    int aAt = (int) first * dimension;
    int bAt = (int) second * dimension;
    return byHash != 0
        ? byHash
        : Arrays.compare(points, aAt, aAt + dimension, points, bAt, bAt + dimension);
  }

  private long hash(int point) {
    return Hashes.ofPoint(points, point * dimension, dimension);
  }
}
