package dev.covey.internal.prepare.columns;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns that options name, whatever their case and spaces. */
public final class ColumnFinder {
  private static final int MOST_COMMAS_IN_A_NAME = 4;

  private final List<String> names;
  private final String source;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, List<Integer>> loose = new HashMap<>();

  public ColumnFinder(List<String> names, String source) {
    this.names = names;
    this.source = source;
    for (int column = 0; column < names.size(); column++) {
      exact.putIfAbsent(names.get(column), column);
      loose.computeIfAbsent(Columns.key(names.get(column)), key -> new ArrayList<>()).add(column);
    }
  }

  public boolean has(String name) {
    return exactly(name) != null || loose.containsKey(Columns.key(name));
  }

  /** Beside T, older models and scripts call the column t by a name such as t_2. */
  private @Nullable Integer exactly(String name) {
    String stem = name.replaceFirst("_\\d+$", "");
    boolean hasTwin = loose.getOrDefault(Columns.key(stem), List.of()).size() > 1;
    return exact.getOrDefault(name, hasTwin ? exact.get(stem) : null);
  }

  public @Nullable String ifPresent(@Nullable String name) {
    return name != null && has(name) ? name : null;
  }

  /** The column that {@code asker}, such as "--id", names. */
  public int find(String name, String asker) {
    Integer same = exactly(name);
    if (same != null) {
      return same;
    }
    List<Integer> alike = loose.getOrDefault(Columns.key(name), List.of());
    if (alike.size() == 1) {
      return alike.get(0);
    }
    String asked = asker + " names the column " + Phrases.quote(name);
    if (alike.isEmpty()) {
      throw new InvalidInputException(
          asked
              + ", which is not in "
              + source
              + ". Its columns are "
              + Phrases.names(nearestFirst(name))
              + (names.stream().allMatch(other -> other.matches("column\\d+"))
                  ? ". If its first line holds their names, give --header yes."
                  : "."));
    }
    throw new InvalidInputException(
        asked
            + ", which could be any of "
            + Phrases.names(alike.stream().map(names::get).toList())
            + ". Spell it exactly.");
  }

  /** The columns of a list that was split at commas, even those with commas in their names. */
  Set<Integer> findAll(List<String> pieces, String asker) {
    Set<Integer> found = new LinkedHashSet<>();
    for (int from = 0, to; from < pieces.size(); from = to) {
      to = Math.min(pieces.size(), from + 1 + MOST_COMMAS_IN_A_NAME);
      while (to > from + 1 && !has(String.join(",", pieces.subList(from, to)))) {
        to--;
      }
      found.add(find(String.join(",", pieces.subList(from, to)), asker));
    }
    return found;
  }

  /** A message shows only the first few, so those that begin alike come first. */
  private List<String> nearestFirst(String name) {
    String key = Columns.key(name);
    String start = key.substring(0, Math.min(3, key.length()));
    return names.stream()
        .sorted(Comparator.comparing(other -> !Columns.key(other).contains(start)))
        .toList();
  }
}
