package dev.covey.core.internal.option;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of one class. Flags, help, job files and stages are all made from it. */
public interface OptionTable<O> {
  /** The key under which {@link #stored} lists the {@link #adaptable} options. */
  String DEFAULTS = "defaults";

  /** The table that these options were made from. */
  static <O> OptionTable<O> of(Tabled<O> options) {
    return options.table();
  }

  List<? extends Option> options();

  /** Reads values, typed or as text, by the {@linkplain Option#name names} of their options. */
  O read(Map<String, ?> given);

  /** The value of the option of this name; null if it has none, or there is no such option. */
  @Nullable Object value(O options, String name);

  O with(O options, String name, Object value);

  /**
   * The names of the options that were not given, and whose defaults the method may adapt to the
   * data.
   */
  List<String> adaptable(O options);

  /** What a model and a checkpoint record. */
  Map<String, Object> stored(O options);

  default Optional<Option> find(String name) {
    return options().stream()
        .<Option>map(option -> option)
        .filter(option -> option.name().equals(name))
        .findFirst();
  }
}
