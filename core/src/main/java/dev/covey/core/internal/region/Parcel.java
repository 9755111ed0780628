package dev.covey.core.internal.region;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.shard.Frozen;
import dev.covey.core.internal.shard.Shards;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Points, or answers about points, on their way to another shard. Unused parts are empty. */
public final class Parcel implements Frozen {
  private static final int MOST_SAMPLED = 20_000;
  private static final int MOST_SAMPLED_VALUES = 1 << 22;

  public final int target;

  /** Who is waiting for the answer: a region, or a block of rows to label. */
  public final long origin;

  /** The sender's numbers for the points. */
  public final int[] rows;

  public final double[] points;
  public final long[] values;

  public Parcel(int target, long origin, int[] rows, double[] points, long[] values) {
    this.target = target;
    this.origin = origin;
    this.rows = rows;
    this.points = points;
    this.values = values;
  }

  public static Parcel of(int target, double[] points, long[] values) {
    return new Parcel(target, 0, new int[0], points, values);
  }

  /** The reverse of {@link #blocks}. */
  static Parcel of(Block anchors, int width) {
    int[] clusters = Objects.requireNonNull(anchors.clusters());
    int dimension = anchors.dimension() - width + 1;
    double[] cells = anchors.values();
    double[] points = new double[clusters.length * dimension];
    long[] values = new long[clusters.length * width];
    for (int row = 0, cell = 0; row < clusters.length; row++) {
      for (int axis = 0; axis < dimension; axis++) {
        points[row * dimension + axis] = cells[cell++];
      }
      values[row * width] = clusters[row];
      for (int value = 1; value < width; value++) {
        values[row * width + value] = Double.doubleToRawLongBits(cells[cell++]);
      }
    }
    return of(0, points, values);
  }

  /**
   * Anchors as blocks of the usual size. The first value is the cluster, and the others follow the
   * coordinates.
   */
  public Stream<Block> blocks(int dimension, int width) {
    int step = Block.rowsPerBlock(dimension + width - 1);
    int count = values.length / width;
    return IntStream.iterate(0, from -> from < count, from -> from + step)
        .mapToObj(from -> block(from, Math.min(count, from + step), dimension, width));
  }

  private Block block(int from, int to, int dimension, int width) {
    int[] clusters = new int[to - from];
    double[] cells = new double[clusters.length * (dimension + width - 1)];
    for (int row = from, cell = 0; row < to; row++) {
      for (int axis = 0; axis < dimension; axis++) {
        cells[cell++] = points[row * dimension + axis];
      }
      clusters[row - from] = (int) values[row * width];
      for (int value = 1; value < width; value++) {
        cells[cell++] = Double.longBitsToDouble(values[row * width + value]);
      }
    }
    return new DenseBlock(dimension + width - 1, cells).withClusters(clusters);
  }

  /**
   * The part of these points that is in a bounded sample of so many in all. Their hashes decide.
   */
  public Parcel sample(int dimension, long count) {
    double share = Math.min(MOST_SAMPLED, MOST_SAMPLED_VALUES / (double) dimension) / count;
    int size = points.length / dimension;
    int[] kept =
        Rows.where(
            size,
            point ->
                (Hashes.mix(Hashes.ofPoint(points, point * dimension, dimension)) >>> 11) * 0x1p-53
                    < share);
    return of(
        target,
        Rows.pick(points, dimension, kept),
        Rows.pick(values, values.length / Math.max(1, size), kept));
  }

  /** Sorts records of a few numbers into one parcel for each target. */
  public static final class Sorter {
    private final Map<Integer, LongStream.Builder> records = new HashMap<>();

    public void add(int target, long... record) {
      LongStream.Builder values = records.computeIfAbsent(target, unused -> LongStream.builder());
      for (long value : record) {
        values.add(value);
      }
    }

    public Stream<Parcel> parcels() {
      return records.entrySet().stream()
          .map(entry -> of(entry.getKey(), new double[0], entry.getValue().build().toArray()));
    }
  }

  /** Sends every parcel to its target. */
  public static Shards<Parcel> deliver(Shards<Parcel> parcels, int shards) {
    return parcels.route(shards, parcel -> parcel.target);
  }
}
