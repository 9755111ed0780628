package dev.covey.core.internal.region;

import dev.covey.core.internal.math.Hashes;
import java.util.Arrays;

/** Collects points, adding up the amounts of equal ones, so that copies take no room. */
public final class DistinctPoints {
  private static final long UPPER_HALF = -1L << Integer.SIZE;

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

  public int size() {
    return size;
  }

  /** Returns the number of the point, counted in the order of arrival. */
  public int add(double[] from, int at, long[] amount, int amountAt) {
    long hash = Hashes.ofPoint(from, at, dimension);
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
    long[] entries = Arrays.stream(slots).filter(entry -> entry != 0).toArray();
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
