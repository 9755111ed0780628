package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.Targets;
import dev.covey.core.internal.region.Weighing;
import dev.covey.core.internal.shard.Shards;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Distinct sparse rows in their own order, with the {@link Weighing} amounts of each. Immutable.
 *
 * <p>Rows that carry clusters are core points.
 */
final class Slab implements Serializable {
  /** The shard that it belongs to. */
  final int home;

  final Block rows;
  final long[] amounts;
  private transient @Nullable Targets targets;

  /** Hears of a row of this slab and one of another block that are within reach of each other. */
  interface Meeting {
    void meet(int own, int guest, double distance);
  }

  Slab(int home, Block rows, long[] amounts) {
    this.home = home;
    this.rows = rows;
    this.amounts = amounts;
  }

  /** Deals rows to shards by their values alone, and adds up the amounts of equal ones. */
  static Shards<Slab> deal(Shards<Slab> pieces, int shards, int dimension, int width) {
    return pieces
        .transform((shard, all) -> all.flatMap(piece -> piece.byShard(shards, width)))
        .route(shards, piece -> piece.home)
        .transform((shard, mail) -> Stream.of(merge(shard, mail.toList(), dimension, width)));
  }

  private Stream<Slab> byShard(int shards, int width) {
    return IntStream.range(0, rows.rows())
        .boxed()
        .collect(Collectors.groupingBy(row -> Math.floorMod(rows.hash(row), shards)))
        .entrySet()
        .stream()
        .map(
            part -> {
              int[] chosen = part.getValue().stream().mapToInt(Integer::intValue).toArray();
              return new Slab(
                  part.getKey(), rows.select(chosen), Rows.pick(amounts, width, chosen));
            });
  }

  private static Slab merge(int home, List<Slab> pieces, int dimension, int width) {
    if (pieces.isEmpty()) {
      return new Slab(home, new SparseBlock.Builder(dimension).build(RowTags.NONE), new long[0]);
    }
    Block all = Block.join(pieces.stream().map(piece -> piece.rows).toList());
    long[] amounts = pieces.stream().flatMapToLong(piece -> Arrays.stream(piece.amounts)).toArray();
    int[] firsts = new int[all.rows()];
    long[] sums = new long[amounts.length];
    int count = 0;
    for (int row :
        IntStream.range(0, all.rows()).boxed().sorted((a, b) -> all.compare(a, all, b)).toList()) {
      if (count == 0 || all.compare(firsts[count - 1], all, row) != 0) {
        firsts[count++] = row;
      }
      for (int part = 0; part < width; part++) {
        sums[(count - 1) * width + part] =
            Weighing.add(sums[(count - 1) * width + part], amounts[row * width + part]);
      }
    }
    return new Slab(
        home, all.select(Arrays.copyOf(firsts, count)), Arrays.copyOf(sums, count * width));
  }

  /** Brings every slab to each of so many shards. */
  static Shards<Slab> everywhere(Shards<Slab> slabs, int shards) {
    return slabs
        .transform(
            (shard, all) ->
                all.filter(slab -> slab.rows.rows() > 0)
                    .flatMap(
                        slab ->
                            IntStream.range(0, shards).mapToObj(target -> new Visit(target, slab))))
        .route(shards, visit -> visit.target)
        .map(visit -> visit.slab);
  }

  /** Meets the pairs guest by guest, and for each in the order of this slab's rows. */
  void meet(Block guests, Metric metric, double reach, Meeting meeting) {
    Targets index = index(metric);
    double[] distances = new double[rows.rows()];
    for (int guest = 0; guest < guests.rows(); guest++) {
      index.distances(guests, guest, 0, distances.length, distances);
      for (int own = 0; own < distances.length; own++) {
        if (distances[own] <= reach) {
          meeting.meet(own, guest, distances[own]);
        }
      }
    }
  }

  private synchronized Targets index(Metric metric) {
    if (targets == null) {
      targets = Distance.of(metric).to(rows);
    }
    return targets;
  }

  int cluster(int row) {
    return Objects.requireNonNull(rows.clusters())[row];
  }

  private static final class Visit implements Serializable {
    private final int target;
    private final Slab slab;

    Visit(int target, Slab slab) {
      this.target = target;
      this.slab = slab;
    }
  }
}
