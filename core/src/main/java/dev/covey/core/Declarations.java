package dev.covey.core;

import dev.covey.core.internal.option.Option;
import dev.covey.core.internal.option.OptionTable;
import dev.covey.core.internal.text.Phrases;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of an options class.
 *
 * @param create takes every value by its key, and refuses those that contradict each other
 */
record Declarations<O extends Options<O>>(
    Function<Map<String, Object>, O> create, List<Declaration<?>> options, List<String> adapted)
    implements OptionTable<O> {
  static <O extends Options<O>> Declarations<O> of(
      Function<Map<String, Object>, O> create, List<Declaration<?>> shared, Declaration<?>... own) {
    return new Declarations<>(
        create, Stream.concat(Stream.of(own), shared.stream()).toList(), List.of());
  }

  /**
   * The method may depart from the defaults of these options, so it has to know whether they were
   * given.
   */
  Declarations<O> adapting(String... names) {
    return new Declarations<>(create, options, List.of(names));
  }

  @Override
  public O read(Map<String, ?> given) {
    for (String name : given.keySet()) {
      if (find(name).isEmpty()) {
        throw new InvalidInputException(
            "There is no option %s. Use one of %s."
                .formatted(
                    Phrases.quote(name),
                    Phrases.names(options.stream().map(Option::name).toList())));
      }
    }
    Map<String, Object> values = new TreeMap<>();
    for (Declaration<?> option : options) {
      Object value = option.resolve(given.get(option.name()), values);
      if (value != null) {
        values.put(option.key(), value);
      }
    }
    Options.noteDefaults(values, adapted.stream().filter(name -> given.get(name) == null));
    // A count holds its criterion.
    if (values.remove(Options.CHOOSE_BY.key()) instanceof Criterion criterion) {
      if (!(values.get("k") instanceof ClusterCount count)) {
        throw new InvalidInputException("--choose-by needs candidates, such as --k 2..12.");
      }
      values.put("k", count.chosenBy(criterion));
    }
    return create.apply(values);
  }

  @Override
  public @Nullable Object value(O from, String name) {
    return named(name).map(from::find).orElse(null);
  }

  @Override
  public O with(O from, String name, Object value) {
    return from.with(named(name).orElseThrow(), value);
  }

  @Override
  public Map<String, Object> stored(O from) {
    Map<String, Object> stored = new TreeMap<>();
    options.forEach(option -> option.store(from.find(option), stored));
    Options.noteDefaults(stored, from.ungiven().stream());
    return stored;
  }

  @Override
  public List<String> adaptable(O from) {
    return from.ungiven();
  }

  private Optional<Declaration<?>> named(String name) {
    return options.stream().filter(option -> option.name().equals(name)).findFirst();
  }
}
