package dev.covey.core.internal.shard;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Values in numbered shards, for algorithms whose parts must exchange data and not only sums.
 *
 * <p>Steps may run later, more than once and on other machines. They must not change their inputs,
 * and routed values arrive in no particular order. Streams are lazy: a shard need not fit in
 * memory. Values that are routed, cached or collected must be plain serializable classes.
 */
public interface Shards<T> {
  /** Turns the values of one shard into others. */
  interface Step<T, R> extends Serializable {
    Stream<R> apply(int shard, Stream<T> values);
  }

  /** Combines the values of two shards that have the same number. */
  interface Zipper<T, U, R> extends Serializable {
    Stream<R> apply(Stream<T> first, Stream<U> second);
  }

  /** A function that can be sent to another machine. */
  interface Task<T, R> extends Serializable {
    R apply(T value);
  }

  /** Lets the only value of a shard read the messages sent to that shard. */
  interface Reader<T, U, R> extends Serializable {
    Stream<R> apply(T value, Stream<U> messages);
  }

  /** The number of shards. */
  int count();

  <R> Shards<R> transform(Step<T, R> step);

  /** Pairs these shards with as many others. */
  <U, R> Shards<R> zip(Shards<U> other, Zipper<T, U, R> zipper);

  /** Moves each value to the shard that it names, out of {@code shards}. */
  Shards<T> route(int shards, Task<T, Integer> address);

  /** Like {@link #route}, by a key whose upper 32 bits name the shard; values arrive by key. */
  Shards<T> routeInOrder(int shards, Task<T, Long> key);

  /** Keeps the values once they are computed, until {@link #release}. */
  Shards<T> cache(String name);

  /** Drops the cached values. They are computed again if they are needed again. */
  void release();

  /** Brings every value here, in shard order. Only for results of bounded size. */
  List<T> collect();

  default <R> Shards<R> map(Task<T, R> task) {
    return transform((shard, values) -> values.map(task::apply));
  }

  /** For shards of one value each: replaces the value by a stream, which stays lazy. */
  default <R> Shards<R> expand(Task<T, Stream<R>> task) {
    return transform((shard, values) -> task.apply(only(values)));
  }

  /** For shards of one value each: hands each value the messages in the shard of its number. */
  default <U, R> Shards<R> receive(Shards<U> messages, Reader<T, U, R> reader) {
    return zip(messages, (values, mail) -> reader.apply(only(values), mail));
  }

  /**
   * For shards of one value each: pairs those of the same number. The pairs are not serializable.
   */
  default <U> Shards<Map.Entry<T, U>> with(Shards<U> other) {
    return zip(other, (first, second) -> Stream.of(Map.entry(only(first), only(second))));
  }

  /** Reads the stream to its end, which is what lets an engine unlock a cached shard. */
  private static <T> T only(Stream<T> values) {
    return values.toList().get(0);
  }
}
