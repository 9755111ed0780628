package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Points, or answers about points, on their way to another shard. Unused parts are empty. */
final class Parcel implements Serializable {
  final int target;

  /** Who is waiting for the answer: a region, or a block of rows to label. */
  final long origin;

  /** The sender's numbers for the points. */
  final int[] rows;

  final double[] points;
  final long[] values;

  Parcel(int target, long origin, int[] rows, double[] points, long[] values) {
    this.target = target;
    this.origin = origin;
    this.rows = rows;
    this.points = points;
    this.values = values;
  }

  static Parcel of(int target, double[] points, long[] values) {
    return new Parcel(target, 0, new int[0], points, values);
  }

  /** The points of a block, with their clusters as the values. */
  static Parcel of(Block cores) {
    int[] clusters = Objects.requireNonNull(cores.clusters());
    return of(0, cores.values(), Arrays.stream(clusters).asLongStream().toArray());
  }

  /** The reverse of {@link #of(Block)}, in blocks of the usual size. */
  Stream<Block> blocks(int dimension) {
    int step = Block.rowsPerBlock(dimension);
    return IntStream.iterate(0, from -> from < values.length, from -> from + step)
        .mapToObj(
            from -> {
              int to = Math.min(values.length, from + step);
              int[] clusters = new int[to - from];
              Arrays.setAll(clusters, row -> (int) values[from + row]);
              return new DenseBlock(
                      dimension, Arrays.copyOfRange(points, from * dimension, to * dimension))
                  .withClusters(clusters);
            });
  }

  /** Sorts records of a few numbers into one parcel for each target. */
  static final class Sorter {
    private final Map<Integer, LongStream.Builder> records = new HashMap<>();

    void add(int target, long... record) {
      LongStream.Builder values = records.computeIfAbsent(target, unused -> LongStream.builder());
      for (long value : record) {
        values.add(value);
      }
    }

    Stream<Parcel> parcels() {
      return records.entrySet().stream()
          .map(entry -> of(entry.getKey(), new double[0], entry.getValue().build().toArray()));
    }
  }

  /** Sends every parcel to its target. */
  static Shards<Parcel> deliver(Shards<Parcel> parcels, int shards) {
    return parcels.route(shards, parcel -> parcel.target);
  }
}
