package dev.covey.core.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a run has found so far: its figures, its drawings and its warnings. */
public class Figures {
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final List<Drawing> drawings = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  private record Entry(Figure<?> figure, Object value, boolean typed) {}

  public final <T> Figures put(Figure<T> figure, T value) {
    entries.put(figure.name(), new Entry(figure, value, true));
    return this;
  }

  /** Lists in the summary a value that no code can read back. */
  public final Figures put(String name, Object value) {
    entries.put(name, new Entry(Figure.listed(name), value, false));
    return this;
  }

  public final Figures draw(Drawing drawing) {
    drawings.add(drawing);
    return this;
  }

  /** Returns whether the warning is a new one. */
  public boolean warn(String warning) {
    return warnings.add(warning);
  }

  @SuppressWarnings("unchecked") // A name belongs to one figure.
  public final <T> Optional<T> find(Figure<T> figure) {
    return Optional.ofNullable(entries.get(figure.name()))
        .filter(Entry::typed)
        .map(entry -> (T) entry.value());
  }

  public final <T> T get(Figure<T> figure) {
    return find(figure).orElseThrow();
  }

  /** The values that appear in a place, by name, in the order in which they were found. */
  public final Map<String, Object> in(Figure.Place place) {
    Map<String, Object> values = new LinkedHashMap<>();
    entries.values().stream()
        .filter(entry -> entry.figure().places().contains(place))
        .forEach(entry -> values.put(entry.figure().name(), entry.value()));
    return values;
  }

  public final <D extends Drawing> List<D> drawings(Class<D> kind) {
    return drawings.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public final List<String> warnings() {
    return List.copyOf(warnings);
  }
}
