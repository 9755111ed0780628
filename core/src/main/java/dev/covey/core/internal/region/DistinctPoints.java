package dev.covey.core.internal.region;

import dev.covey.core.internal.index.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Collects points, adding up the amounts of equal ones, so that copies take no room. */
public final class DistinctPoints {
  private final int dimension;
  private final int width;
  private double[] points;
  private long[] amounts;
  private long[] hashes;

  /** Open addressing by a hash's top bits; a slot holds a point's number plus one. */
  private int[] slots;

  private int size;

  public DistinctPoints(int dimension, int width, int expected) {
    this.dimension = dimension;
    this.width = width;
    int capacity = Math.max(16, expected);
    this.points = new double[capacity * dimension];
    this.amounts = new long[capacity * width];
    this.hashes = new long[capacity];
    this.slots = new int[slotsFor(capacity)];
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
    for (int point = 0; point < numbers.length; point++) {
      numbers[point] = add(parcel.points, point * dimension, parcel.values, point * width);
    }
    return numbers;
  }

  public int size() {
    return size;
  }

  /** Returns the number of the point, counted in the order of arrival. */
  public int add(double[] from, int at, long[] amount, int amountAt) {
    if (size == hashes.length) {
      grow();
    }
    long hash = Geometry.hash(from, at, dimension);
    int slot = firstSlot(hash);
    while (slots[slot] != 0 && !holds(slots[slot] - 1, hash, from, at)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] == 0) {
      for (int axis = 0; axis < dimension; axis++) {
        // Adding zero turns -0 into 0.
        points[size * dimension + axis] = from[at + axis] + 0.0;
      }
      hashes[size] = hash;
      for (int part = 0; part < width; part++) {
        amounts[size * width + part] = amount[amountAt + part];
      }
      slots[slot] = ++size;
      return size - 1;
    }
    int to = (slots[slot] - 1) * width;
    for (int part = 0; part < width; part++) {
      amounts[to + part] = Weighing.add(amounts[to + part], amount[amountAt + part]);
    }
    return slots[slot] - 1;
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
    int[] order = new int[size];
    int placed = 0;
    // The slots are nearly in the order of the hashes, so insertion is quick.
    for (int slot : slots) {
      if (slot != 0) {
        int place = placed++;
        for (; place > 0 && precedes(slot - 1, order[place - 1]); place--) {
          order[place] = order[place - 1];
        }
        order[place] = slot - 1;
      }
    }
    return new Parcel(
        0, 0, order, Rows.pick(points, dimension, order), Rows.pick(amounts, width, order));
  }

  private boolean precedes(int a, int b) {
    if (hashes[a] != hashes[b]) {
      return Long.compareUnsigned(hashes[a], hashes[b]) < 0;
    }
    int aAt = a * dimension;
    int bAt = b * dimension;
    return Arrays.compare(points, aAt, aAt + dimension, points, bAt, bAt + dimension) < 0;
  }

  private boolean holds(int point, long hash, double[] from, int at) {
    boolean equal = hashes[point] == hash;
    for (int axis = 0; equal && axis < dimension; axis++) {
      equal = points[point * dimension + axis] == from[at + axis];
    }
    return equal;
  }

  private int firstSlot(long hash) {
    return (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
  }

  private static int slotsFor(int capacity) {
    return 4 * Integer.highestOneBit(capacity);
  }

  private void grow() {
    int capacity = 2 * size;
    points = Arrays.copyOf(points, Math.multiplyExact(capacity, dimension));
    amounts = Arrays.copyOf(amounts, capacity * width);
    hashes = Arrays.copyOf(hashes, capacity);
    slots = new int[slotsFor(capacity)];
    for (int point = 0; point < size; point++) {
      int slot = firstSlot(hashes[point]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = point + 1;
    }
  }
}
