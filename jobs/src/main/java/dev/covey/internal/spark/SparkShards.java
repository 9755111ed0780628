package dev.covey.internal.spark;

import dev.covey.core.internal.shard.Shards;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Shards that are the partitions of an RDD. Routing is a shuffle. */
public final class SparkShards<T> implements Shards<T> {
  private final JavaRDD<T> rdd;

  public SparkShards(JavaRDD<T> rdd) {
    this.rdd = rdd;
  }

  /** The RDD behind shards that came from one. */
  public static <T> JavaRDD<T> rdd(Shards<T> shards) {
    return ((SparkShards<T>) shards).rdd;
  }

  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public <R> Shards<R> transform(Step<T, R> step) {
    return new SparkShards<>(
        Partitions.map(rdd, (shard, values) -> step.apply(shard, stream(values)).iterator()));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Zipper<T, U, R> zipper) {
    return new SparkShards<>(
        Partitions.zip(
            rdd,
            rdd(other),
            (first, second) -> zipper.apply(stream(first), stream(second)).iterator()));
  }

  @Override
  public Shards<T> route(int shards, Task<T, Integer> address) {
    HashPartitioner partitioner = new HashPartitioner(shards);
    return SparkPoints.sharesBlocks(Spark.behind(rdd))
        ? routeThrough(new Lockers(), partitioner, address)
        : values(keyed(address, value -> value).partitionBy(partitioner), value -> value);
  }

  @SuppressWarnings("unchecked")
  private Shards<T> routeThrough(
      Lockers lockers, Partitioner partitioner, Task<T, Integer> address) {
    return values(
        keyed(address, lockers::deposit).partitionBy(partitioner),
        sent -> (T) lockers.collect(sent));
  }

  @Override
  public Shards<T> routeInOrder(int shards, Task<T, Long> key) {
    return values(
        keyed(key, value -> value).repartitionAndSortWithinPartitions(new UpperBits(shards)),
        value -> value);
  }

  private <K, V> JavaPairRDD<K, V> keyed(Task<T, K> key, Task<T, V> sent) {
    return JavaPairRDD.fromJavaRDD(
        rdd(map(value -> new Tuple2<>(key.apply(value), sent.apply(value)))));
  }

  private static <K, V, T> Shards<T> values(JavaPairRDD<K, V> pairs, Task<V, T> received) {
    return new SparkShards<>(pairs.rdd().toJavaRDD()).map(pair -> received.apply(pair._2()));
  }

  @Override
  public Shards<T> cache(String name) {
    rdd.setName(name).persist(StorageLevel.MEMORY_AND_DISK());
    return this;
  }

  @Override
  public void release() {
    rdd.unpersist(false);
  }

  @Override
  public List<T> collect() {
    return Partitions.collect(rdd);
  }

  public static <T> Stream<T> stream(Iterator<T> values) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(values, Spliterator.ORDERED), false);
  }

  private static final class UpperBits extends Partitioner {
    private final int shards;

    UpperBits(int shards) {
      this.shards = shards;
    }

    @Override
    public int numPartitions() {
      return shards;
    }

    @Override
    public int getPartition(Object key) {
      return (int) ((Long) key >>> Integer.SIZE);
    }
  }
}
