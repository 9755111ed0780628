package dev.covey.core.internal.region;

import dev.covey.core.internal.index.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deals the points of one parcel, with whatever it says of them, into parcels for regions. */
final class Sorting {
  private final Parcel source;
  private final int dimension;
  private final int[][] chosen;
  private final int[] counts;

  Sorting(Parcel source, int dimension, int regions) {
    this.source = source;
    this.dimension = dimension;
    this.chosen = new int[regions][];
    this.counts = new int[regions];
    Arrays.fill(chosen, new int[0]);
  }

  void add(int region, int point) {
    if (counts[region] == chosen[region].length) {
      chosen[region] = Arrays.copyOf(chosen[region], Math.max(8, 2 * counts[region]));
    }
    chosen[region][counts[region]++] = point;
  }

  Stream<Parcel> parcels() {
    return IntStream.range(0, counts.length)
        .filter(region -> counts[region] > 0)
        .mapToObj(region -> parcel(region, Arrays.copyOf(chosen[region], counts[region])));
  }

  private Parcel parcel(int region, int[] points) {
    int width = source.values.length / (source.points.length / dimension);
    return new Parcel(
        region,
        source.origin,
        source.rows.length == 0 ? source.rows : Rows.pick(source.rows, points),
        Rows.pick(source.points, dimension, points),
        Rows.pick(source.values, width, points));
  }
}
