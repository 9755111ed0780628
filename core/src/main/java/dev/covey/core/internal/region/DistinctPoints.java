package dev.covey.core.internal.region;

import dev.covey.core.internal.index.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Collects points, adding up the amounts of equal ones, so that copies take no room. */
public final class DistinctPoints {
  private static final long UPPER_HALF = -1L << Integer.SIZE;

  /** So many slots are fetched from memory together, before any is used. */
  private static final int FETCHED = 128;

  private final int dimension;
  private final int width;
  private double[] points;
  private long[] amounts;

  /** Open addressing. A slot holds the upper half of a point's hash, and its number plus one. */
  private long[] slots;

  private int size;

  public DistinctPoints(int dimension, int width, int expected) {
    this.dimension = dimension;
    this.width = width;
    int capacity = Math.max(16, expected);
    this.points = new double[capacity * dimension];
    this.amounts = new long[capacity * width];
    this.slots = new long[2 * capacity];
  }

  /** The points of parcels with few copies, in an order that ignores how they arrived. */
  public static Parcel merge(Stream<Parcel> parcels, int dimension, int width) {
    List<Parcel> all = parcels.toList();
    int count = all.stream().mapToInt(parcel -> parcel.points.length / dimension).sum();
    DistinctPoints distinct = new DistinctPoints(dimension, width, count);
    all.forEach(distinct::addAll);
    return distinct.inFixedOrder();
  }

  /** Returns the number of each of the parcel's points. */
  public int[] addAll(Parcel parcel) {
    int[] numbers = new int[parcel.points.length / dimension];
    long[] hashes = new long[FETCHED];
    for (int from = 0; from < numbers.length; from += FETCHED) {
      int count = Math.min(FETCHED, numbers.length - from);
      fetch(parcel.points, from, count, hashes, numbers);
      for (int point = from; point < from + count; point++) {
        numbers[point] =
            add(
                hashes[point - from],
                parcel.points,
                point * dimension,
                parcel.values,
                point * width);
      }
    }
    return numbers;
  }

  /** Hashes some points, and reads their slots, which brings those into the processor's cache. */
  private void fetch(double[] all, int from, int count, long[] hashes, int[] scratch) {
    for (int at = 0; at < count; at++) {
      hashes[at] = Geometry.hash(all, (from + at) * dimension, dimension);
    }
    for (int at = 0; at < count; at++) {
      scratch[from + at] = (int) slots[firstSlot(hashes[at])];
    }
  }

  public int size() {
    return size;
  }

  /** Returns the number of the point, counted in the order of arrival. */
  public int add(double[] from, int at, long[] amount, int amountAt) {
    return add(Geometry.hash(from, at, dimension), from, at, amount, amountAt);
  }

  private int add(long hash, double[] from, int at, long[] amount, int amountAt) {
    if (2 * size == slots.length) {
      grow();
    }
    int slot = firstSlot(hash);
    while (slots[slot] != 0 && !holds(slots[slot], hash, from, at)) {
      slot = after(slot);
    }
    if (slots[slot] == 0) {
      for (int axis = 0; axis < dimension; axis++) {
        // Adding zero turns -0 into 0.
        points[size * dimension + axis] = from[at + axis] + 0.0;
      }
      for (int part = 0; part < width; part++) {
        amounts[size * width + part] = amount[amountAt + part];
      }
      slots[slot] = (hash & UPPER_HALF) | ++size;
      return size - 1;
    }
    int point = pointOf(slots[slot]);
    for (int part = 0; part < width; part++) {
      amounts[point * width + part] =
          Weighing.add(amounts[point * width + part], amount[amountAt + part]);
    }
    return point;
  }

  /** The points in the order in which they first came. */
  public Parcel asAdded(long origin, int[] rows) {
    return new Parcel(
        0,
        origin,
        Arrays.copyOf(rows, size),
        Arrays.copyOf(points, size * dimension),
        Arrays.copyOf(amounts, size * width));
  }

  /**
   * The points in an order that depends on their values alone. A region that is lost and built
   * again then gives its points the numbers that messages already sent refer to. Its rows are their
   * numbers here.
   */
  public Parcel inFixedOrder() {
    long[] sorted = filled();
    // The slots are nearly in the order of the hashes, so insertion is quick.
    for (int next = 1; next < size; next++) {
      long entry = sorted[next];
      int place = next;
      for (; place > 0 && precedes(entry, sorted[place - 1]); place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = entry;
    }
    int[] order = new int[size];
    for (int place = 0; place < size; place++) {
      order[place] = pointOf(sorted[place]);
    }
    return new Parcel(
        0, 0, order, Rows.pick(points, dimension, order), Rows.pick(amounts, width, order));
  }

  /** The slots that are taken, and a spare place. */
  private long[] filled() {
    long[] filled = new long[size + 1];
    int count = 0;
    for (long entry : slots) {
      filled[count] = entry;
      count += -(int) entry >>> 31;
    }
    return filled;
  }

  private boolean precedes(long first, long second) {
    if (((first ^ second) & UPPER_HALF) != 0) {
      return first >>> 1 < second >>> 1;
    }
    int aAt = pointOf(first) * dimension;
    int bAt = pointOf(second) * dimension;
    int byHash =
        Long.compareUnsigned(
            Geometry.hash(points, aAt, dimension), Geometry.hash(points, bAt, dimension));
    return byHash != 0
        ? byHash < 0
        : Arrays.compare(points, aAt, aAt + dimension, points, bAt, bAt + dimension) < 0;
  }

  private boolean holds(long entry, long hash, double[] from, int at) {
    boolean equal = ((entry ^ hash) & UPPER_HALF) == 0;
    for (int axis = 0; equal && axis < dimension; axis++) {
      equal = points[pointOf(entry) * dimension + axis] == from[at + axis];
    }
    return equal;
  }

  private static int pointOf(long entry) {
    return (int) entry - 1;
  }

  private int firstSlot(long hash) {
    return (int) ((hash >>> Integer.SIZE) * slots.length >>> Integer.SIZE);
  }

  private int after(int slot) {
    return slot + 1 == slots.length ? 0 : slot + 1;
  }

  private void grow() {
    int capacity = 2 * size;
    points = Arrays.copyOf(points, Math.multiplyExact(capacity, dimension));
    amounts = Arrays.copyOf(amounts, capacity * width);
    long[] entries = filled();
    slots = new long[2 * capacity];
    for (int at = 0; at < size; at++) {
      int slot = firstSlot(entries[at]);
      while (slots[slot] != 0) {
        slot = after(slot);
      }
      slots[slot] = entries[at];
    }
  }
}
