package dev.covey.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The columns of several files, matched by name: exactly, or else whatever their case and spaces.
 */
public final class ColumnUnion {
  private final List<String> names = new ArrayList<>();
  private final Map<String, List<Integer>> byKey = new HashMap<>();

  /** The column of each of a file's names, which do not repeat. Those that match none are added. */
  public int[] place(List<String> own) {
    int[] columns = new int[own.size()];
    Arrays.fill(columns, -1);
    Set<Integer> taken = new HashSet<>();
    for (boolean exactly : new boolean[] {true, false}) {
      for (int field = 0; field < columns.length; field++) {
        String name = own.get(field);
        for (int column : byKey.getOrDefault(Columns.key(name), List.of())) {
          if (columns[field] < 0
              && (!exactly || names.get(column).equals(name))
              && taken.add(column)) {
            columns[field] = column;
          }
        }
      }
    }
    for (int field = 0; field < columns.length; field++) {
      if (columns[field] < 0) {
        columns[field] = names.size();
        byKey
            .computeIfAbsent(Columns.key(own.get(field)), first -> new ArrayList<>())
            .add(names.size());
        names.add(own.get(field));
      }
    }
    return columns;
  }

  public List<String> names() {
    return names;
  }

  /** The {@link Columns#key} of every name. */
  public Set<String> keys() {
    return byKey.keySet();
  }
}
