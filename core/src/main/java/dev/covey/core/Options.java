package dev.covey.core;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of named values. Options are built on this and are not records, because a
 * record's constructor is public, and so a new option would break its callers.
 *
 * @param <O> the options themselves, which each change returns
 */
abstract class Options<O extends Options<O>> implements Serializable {
  static final Key<Long> SEED = new Key<>("seed", 1L);
  static final Key<ClusterCount> K = new Key<>("k", null);
  static final Key<Metric> METRIC = new Key<>("metric", Metric.EUCLIDEAN);

  private static final long serialVersionUID = 1L;
  private static final int MOST_RESTARTS = 1000;

  /** Only those that differ from their key's usual value, so that equal options hold equal maps. */
  private final Map<String, Object> values;

  Options(Map<String, Object> values) {
    this.values = values;
  }

  /** An option, and its value while it has not been set. */
  record Key<T>(String name, @Nullable T usual) {}

  /** Options of the same class with these values. It refuses those that contradict each other. */
  abstract O from(Map<String, Object> changed);

  @SuppressWarnings("unchecked") // Only a key of T can have stored the value.
  final <T> @Nullable T find(Key<T> key) {
    Object value = values.get(key.name());
    return value == null ? key.usual() : (T) value;
  }

  final <T> T get(Key<T> key) {
    return Objects.requireNonNull(find(key), key.name());
  }

  final <T> O with(Key<T> key, T value) {
    return withOrWithout(key, Objects.requireNonNull(value, key.name()));
  }

  final <T> O withOrWithout(Key<T> key, @Nullable T value) {
    Map<String, Object> changed = new TreeMap<>(values);
    if (value == null || value.equals(key.usual())) {
      changed.remove(key.name());
    } else {
      changed.put(key.name(), value);
    }
    return from(changed);
  }

  static int checkedRestarts(int value) {
    if (value < 1 || value > MOST_RESTARTS) {
      throw new InvalidInputException(
          "--restarts must be from 1 to " + MOST_RESTARTS + ", not " + value + ".");
    }
    return value;
  }

  static int checkedIterations(int value) {
    if (value < 1) {
      throw new InvalidInputException("--max-iter must be at least 1, not " + value + ".");
    }
    return value;
  }

  static double notNegative(String flag, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(flag + " must be a number of 0 or more, not " + value + ".");
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options<?> options
        && getClass() == options.getClass()
        && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + values;
  }
}
