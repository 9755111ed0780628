package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.region.Parcel;
import java.util.Arrays;
import java.util.List;

/**
 * The nearest neighbours of one query, as ascending distances with the mass at each. It keeps just
 * enough of them to reach the threshold and to pass distance zero. The content does not depend on
 * the order in which neighbours are added.
 */
final class Neighborhood {
  private final long threshold;
  private final int longest;
  private double[] distances = new double[16];
  private long[] masses = new long[distances.length];
  private int size;
  private long total;

  /** Gives up after {@code longest} distinct distances, which only tiny weights can cause. */
  Neighborhood(long threshold, int longest) {
    this.threshold = threshold;
    this.longest = longest;
  }

  /** Adds a neighbour, and returns the distance beyond which no other matters. */
  double add(double distance, long mass) {
    if (mass > 0) {
      int place = placeOf(distance);
      long added = Math.min(threshold - masses[place], mass);
      masses[place] += added;
      total += added;
      while (size > longest || (size > 1 && lastIsSpare())) {
        total -= masses[--size];
      }
    }
    boolean full = size == longest || (total >= threshold && distances[size - 1] > 0);
    return full ? distances[size - 1] : Double.POSITIVE_INFINITY;
  }

  /** Makes a place with no mass if the distance is new. */
  private int placeOf(double distance) {
    int found = Arrays.binarySearch(distances, 0, size, distance);
    if (found >= 0) {
      return found;
    }
    if (size == distances.length) {
      distances = Arrays.copyOf(distances, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
    }
    int place = -found - 1;
    System.arraycopy(distances, place, distances, place + 1, size - place);
    System.arraycopy(masses, place, masses, place + 1, size++ - place);
    distances[place] = distance;
    masses[place] = 0;
    return place;
  }

  private boolean lastIsSpare() {
    return total - masses[size - 1] >= threshold && distances[size - 2] > 0;
  }

  /** The least distance within which the mass reaches the threshold; infinite if it never does. */
  double reach() {
    long sum = 0;
    for (int place = 0; place < size; place++) {
      sum += masses[place];
      if (sum >= threshold) {
        return distances[place];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The distance to the nearest other point; infinite if there is none. */
  double firstGap() {
    int place = size > 0 && distances[0] == 0 ? 1 : 0;
    return place < size ? distances[place] : Double.POSITIVE_INFINITY;
  }

  /** The neighbours of each query: the query, a distance and a mass apiece. */
  static Parcel parcel(List<Neighborhood> all) {
    int count = all.stream().mapToInt(one -> one.size).sum();
    Parcel parcel = new Parcel(0, 0, new int[count], new double[count], new long[count]);
    for (int query = 0, at = 0; query < all.size(); query++) {
      Neighborhood one = all.get(query);
      Arrays.fill(parcel.rows, at, at + one.size, query);
      System.arraycopy(one.distances, 0, parcel.points, at, one.size);
      System.arraycopy(one.masses, 0, parcel.values, at, one.size);
      at += one.size;
    }
    return parcel;
  }
}
