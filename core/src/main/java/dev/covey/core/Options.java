package dev.covey.core;

import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.option.Tabled;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of declared values. Options are built on this and are not records, because a
 * record's constructor is public, and so a new option would break its callers.
 *
 * @param <O> the options themselves, which each change returns
 */
abstract class Options<O extends Options<O>> extends Tabled<O> implements Serializable {
  static final Declaration<Long> SEED =
      new Declaration<>(
              "seed",
              new ValueForm<>(
                  Long.class, "N", "a whole number", given -> Long.valueOf(given.toString())),
              "The seed of all random choices.")
          .usually(1L);
  static final Declaration<ClusterCount> K =
      count()
          .following(
              earlier -> {
                throw new InvalidInputException(
                    "--k is missing. Give the number of clusters (--k 5), or candidates to choose from (--k 2..12).");
              });
  static final Declaration<Criterion> CHOOSE_BY =
      new Declaration<>(
          "choose-by",
          ValueForm.choice(EnumSet.complementOf(EnumSet.of(Criterion.DBCV))),
          "How to choose among candidates: %s. By default bic for a mixture, otherwise silhouette.");

  private static final long serialVersionUID = 1L;

  private final Map<String, Object> values;

  Options(Map<String, Object> values) {
    this.values = values;
    if (values.get("k") instanceof ClusterCount k
        && k.criterion().equals(Optional.of(Criterion.DBCV))
        && !(this instanceof HdbscanOptions)) {
      throw new InvalidInputException(
          "Only hdbscan can choose by dbcv. Use silhouette, elbow, gap or bic.");
    }
  }

  static Declaration<ClusterCount> count() {
    return new Declaration<>(
            "k",
            new ValueForm<>(
                String.class,
                "K",
                "a count",
                given ->
                    given instanceof ClusterCount count
                        ? count
                        : ClusterCount.parse(given.toString())),
            "The number of clusters (5), or candidates to choose from (2..12 or 4,8,16).")
        .asParam("candidates");
  }

  static Declaration<Metric> metric(Set<Metric> choices) {
    return new Declaration<>("metric", ValueForm.choice(choices), "How rows are compared: %s.")
        .usually(Metric.EUCLIDEAN);
  }

  /** The metrics that boxes in space can bound. */
  static Declaration<Metric> spatialMetric() {
    return metric(EnumSet.complementOf(EnumSet.of(Metric.GOWER, Metric.PRECOMPUTED)))
        .advising("For gower or precomputed, run hierarchical or kmedoids.");
  }

  static Declaration<Integer> restarts(String help) {
    return new Declaration<>("restarts", ValueForm.whole(1, 1000), help);
  }

  static Declaration<Integer> maxIterations(String help) {
    return new Declaration<>("max-iter", ValueForm.atLeast(1), help).storedAs("maxIterations");
  }

  abstract Declarations<O> declarations();

  @Override
  protected final OptionTable<O> table() {
    return declarations();
  }

  @SuppressWarnings("unchecked") // Only a declaration of T can have stored the value.
  final <T> @Nullable T find(Declaration<T> option) {
    return (T) values.get(option.key());
  }

  final <T> T get(Declaration<T> option) {
    return Objects.requireNonNull(find(option), option.name());
  }

  final O with(Declaration<?> option, Object value) {
    return withOrWithout(option, Objects.requireNonNull(value, option.name()));
  }

  final O withOrWithout(Declaration<?> option, @Nullable Object value) {
    Map<String, Object> changed = new TreeMap<>(values);
    changed.compute(option.key(), (key, old) -> option.resolve(value, values));
    noteDefaults(changed, ungiven().stream().filter(name -> !name.equals(option.name())));
    return declarations().create().apply(changed);
  }

  /** The adaptable options that nobody has given. */
  @SuppressWarnings("unchecked")
  final List<String> ungiven() {
    return (List<String>) values.getOrDefault(OptionTable.DEFAULTS, List.of());
  }

  static void noteDefaults(Map<String, Object> values, Stream<String> names) {
    List<String> left = names.toList();
    values.compute(OptionTable.DEFAULTS, (key, old) -> left.isEmpty() ? null : left);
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

  /** The values that are not the defaults. */
  @Override
  public String toString() {
    Map<String, Object> shown = new TreeMap<>(values);
    shown.remove(OptionTable.DEFAULTS);
    declarations().options().stream()
        .filter(option -> option.isUsual(find(option)))
        .forEach(option -> shown.remove(option.key()));
    return getClass().getSimpleName() + shown;
  }
}
