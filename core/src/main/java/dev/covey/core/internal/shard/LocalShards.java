package dev.covey.core.internal.shard;

import dev.covey.core.internal.budget.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Shards in this JVM's memory. Each step runs at once, on every thread of the budget. */
public final class LocalShards<T> implements Shards<T> {
  private final List<List<T>> shards;

  public LocalShards(List<List<T>> shards) {
    this.shards = shards;
  }

  /** A shard for each value. */
  public static <T> LocalShards<T> of(List<T> values) {
    return new LocalShards<>(values.stream().map(List::of).toList());
  }

  @Override
  public int count() {
    return shards.size();
  }

  @Override
  public <R> Shards<R> transform(Step<T, R> step) {
    return each(shard -> step.apply(shard, shards.get(shard).stream()));
  }

  @Override
  public <U, R> Shards<R> zip(Shards<U> other, Zipper<T, U, R> zipper) {
    List<List<U>> others = ((LocalShards<U>) other).shards;
    return each(shard -> zipper.apply(shards.get(shard).stream(), others.get(shard).stream()));
  }

  @Override
  public Shards<T> route(int count, Task<T, Integer> address) {
    List<List<T>> routed = Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    for (T value : collect()) {
      routed.get(address.apply(value)).add(value);
    }
    return new LocalShards<>(routed);
  }

  @Override
  public Shards<T> routeInOrder(int count, Task<T, Long> key) {
    return route(count, value -> (int) (key.apply(value) >>> Integer.SIZE))
        .transform((shard, values) -> values.sorted(Comparator.comparing(key::apply)));
  }

  @Override
  public Shards<T> cache(String name) {
    return this;
  }

  @Override
  public void release() {
    // The garbage collector frees these lists.
  }

  @Override
  public List<T> collect() {
    return shards.stream().flatMap(List::stream).toList();
  }

  private <R> Shards<R> each(IntFunction<Stream<R>> compute) {
    return new LocalShards<>(Parallel.map(shards.size(), shard -> compute.apply(shard).toList()));
  }
}
