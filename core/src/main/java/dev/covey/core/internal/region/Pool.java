package dev.covey.core.internal.region;

import dev.covey.core.internal.index.DistinctOrder;
import dev.covey.core.internal.index.Rows;
import java.util.List;
import java.util.stream.Stream;

/** The points of some parcels end to end, whose copies are to be added up. */
public final class Pool {
  final DistinctOrder distinct;

  private final List<Parcel> parcels;
  private final double[] points;

  Pool(List<Parcel> parcels, int dimension) {
    this.parcels = parcels;
    long values = parcels.stream().mapToLong(parcel -> parcel.points.length).sum();
    points = new double[Math.toIntExact(values)];
    int at = 0;
    for (Parcel parcel : parcels) {
      append(parcel.points, at);
      at += parcel.points.length;
    }
    distinct = new DistinctOrder(points, dimension);
  }

  /** The distinct points of parcels, in an order that ignores how they arrived. */
  public static Parcel merge(Stream<Parcel> parcels, int dimension, int width) {
    Pool pool = new Pool(parcels.toList(), dimension);
    int[] order = pool.distinct.byHash();
    return Parcel.of(
        0,
        Rows.pick(pool.points, dimension, order),
        pool.amounts(pool.distinct.numbers(order), order.length, width));
  }

  /** The amounts of so many distinct points, given which of them each point is. */
  long[] amounts(int[] numbers, int count, int width) {
    long[] sums = new long[count * width];
    int from = 0;
    for (Parcel parcel : parcels) {
      add(parcel.values, width, numbers, from, sums);
      from += parcel.values.length / width;
    }
    return sums;
  }

  private void append(double[] more, int to) {
    for (int at = 0; at < more.length; at++) {
      // Adding zero turns -0 into 0.
      points[to + at] = more[at] + 0.0;
    }
  }

  private static void add(long[] amounts, int width, int[] numbers, int from, long[] sums) {
    for (int part = 0; part < width; part++) {
      for (int point = from, at = part; at < amounts.length; point++, at += width) {
        int to = numbers[point] * width + part;
        // An anchor's values are not amounts, and must pass unchanged.
        sums[to] = sums[to] == 0 ? amounts[at] : Weighing.add(sums[to], amounts[at]);
      }
    }
  }
}
