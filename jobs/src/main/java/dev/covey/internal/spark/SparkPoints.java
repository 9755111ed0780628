package dev.covey.internal.spark;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Points in an RDD. A pass is broadcast, run on each partition, and tree-aggregated. */
public final class SparkPoints implements Points {
  /**
   * The Spark setting for the most values that are clustered on the driver. With 0, every pass is a
   * job of its own, as on a cluster.
   */
  public static final String DRIVER_VALUES = "spark.covey.driverValues";

  private static final String DEFAULT_DRIVER_VALUES = "131072";

  /** The most results that one node of the aggregation tree merges, the driver included. */
  private static final int FAN_IN = 16;

  private final JavaRDD<Block> blocks;
  private final long rows;
  private final int dimension;
  private final boolean sparse;

  /** Null unless the tasks run in this JVM and can share the blocks. */
  private @Nullable Shift shift;

  /** The caller caches the blocks, and releases them. */
  public SparkPoints(JavaRDD<Block> blocks, long rows, int dimension, boolean sparse) {
    this.blocks = blocks;
    this.rows = rows;
    this.dimension = dimension;
    this.sparse = sparse;
  }

  /**
   * The points of cached blocks. A megabyte or less is brought to the driver, where a pass takes
   * less time than scheduling one; the same code runs there, to the same answer.
   */
  public static Points of(
      Spark spark, JavaRDD<Block> blocks, long rows, int dimension, boolean sparse) {
    if (rows * dimension <= driverValues(spark)) {
      return new LocalPoints(Partitions.collect(blocks), dimension);
    }
    SparkPoints points = new SparkPoints(blocks, rows, dimension, sparse);
    points.shift = sharesBlocks(spark) ? new Shift() : null;
    return points;
  }

  /** Whether every core takes part in a pass, however the blocks are partitioned. */
  public static boolean sharesBlocks(Spark spark) {
    return spark.context().sc().isLocal() && driverValues(spark) > 0;
  }

  private static long driverValues(Spark spark) {
    return Long.parseLong(spark.setting(DRIVER_VALUES, DEFAULT_DRIVER_VALUES));
  }

  /** Runs a pass over blocks whose number is not known yet. */
  public static <S> S aggregate(JavaRDD<Block> blocks, Pass<S> pass) {
    if (blocks.getNumPartitions() == 0) {
      return pass.zero();
    }
    Broadcast<Envelope<Pass<S>>> shared =
        JavaSparkContext.fromSparkContext(blocks.context()).broadcast(new Envelope<>(pass));
    try {
      int partitions = blocks.getNumPartitions();
      JavaRDD<Envelope<S>> results = Partitions.map(blocks, new Sweep<>(shared));
      if (partitions > 1 && pass.pieces() > 0) {
        return mergeOnDriver(inPieces(results, shared, pass.pieces()), pass);
      }
      if (partitions <= FAN_IN) {
        return mergeOnDriver(results, pass);
      }
      int depth = (int) Math.ceil(Math.log(partitions) / Math.log(FAN_IN));
      return results.treeReduce(new Merge<>(shared), depth).get();
    } finally {
      shared.destroy();
    }
  }

  /**
   * Merges each piece on an executor, so that the driver gets one copy however many tasks there
   * are.
   */
  private static <S> JavaRDD<Envelope<S>> inPieces(
      JavaRDD<Envelope<S>> results, Broadcast<Envelope<Pass<S>>> shared, int pieces) {
    Merge<S> merge = new Merge<>(shared);
    return SparkShards.rdd(
        new SparkShards<>(results)
            .expand(
                result ->
                    IntStream.range(0, pieces)
                        .mapToObj(
                            index ->
                                new Tuple2<>(
                                    index,
                                    new Envelope<>(
                                        shared.value().get().piece(result.get(), index, pieces)))))
            .route(pieces, piece -> piece._1())
            .transform(
                (index, copies) -> copies.map(piece -> piece._2()).reduce(merge::call).stream()));
  }

  /** The tree of one level. */
  private static <S> S mergeOnDriver(JavaRDD<Envelope<S>> results, Pass<S> pass) {
    Deque<S> total = new ArrayDeque<>();
    Partitions.fetch(
        results,
        (result, partition) -> {
          S part = result.get(0).get();
          total.push(total.isEmpty() ? part : pass.merge(total.pop(), part));
        });
    return total.pop();
  }

  @Override
  public <S> S aggregate(Pass<S> pass) {
    return inShift(pass).orElseGet(() -> aggregate(blocks, pass));
  }

  @Override
  public Optional<List<Block>> here(double mostBytes) {
    return (double) Double.BYTES * rows * dimension <= mostBytes
        ? inShift(new Listing())
        : Optional.empty();
  }

  private synchronized <S> Optional<S> inShift(Pass<S> pass) {
    if (shift == null) {
      return Optional.empty();
    }
    Round<S> round = new Round<>(blocks, pass);
    while (!shift.begin(round, JavaSparkContext.fromSparkContext(blocks.context()))) {
      shift = new Shift();
    }
    return shift.finish(round);
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean sparse() {
    return sparse;
  }

  private record Listing() implements Pass<List<Block>> {
    @Override
    public List<Block> zero() {
      return new ArrayList<>();
    }

    @Override
    public void add(List<Block> listed, Block block) {
      listed.add(block);
    }

    @Override
    public List<Block> merge(List<Block> left, List<Block> right) {
      left.addAll(right);
      return left;
    }
  }

  private record Sweep<S>(Broadcast<Envelope<Pass<S>>> shared)
      implements Partitions.Step<Block, Envelope<S>> {
    @Override
    public Iterator<Envelope<S>> apply(int number, Iterator<Block> partition) {
      Pass<S> pass = shared.value().get();
      S statistics = pass.zero();
      partition.forEachRemaining(block -> pass.add(statistics, block));
      return List.of(new Envelope<>(statistics)).iterator();
    }
  }

  private record Merge<S>(Broadcast<Envelope<Pass<S>>> shared)
      implements Function2<Envelope<S>, Envelope<S>, Envelope<S>> {
    @Override
    public Envelope<S> call(Envelope<S> left, Envelope<S> right) {
      return new Envelope<>(shared.value().get().merge(left.get(), right.get()));
    }
  }
}
