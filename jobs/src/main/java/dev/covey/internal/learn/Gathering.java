package dev.covey.internal.learn;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.loop.Pass;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The pass that fetches the rows with given ids. */
record Gathering(Set<String> wanted) implements Pass<Gathering.Found> {
  /** The rows by id, and the ids that more than one row has. */
  record Found(TreeMap<String, double[]> rows, Set<String> repeated) implements Serializable {
    void add(String id, double[] row) {
      if (rows.put(id, row) != null) {
        repeated.add(id);
      }
    }
  }

  @Override
  public Found zero() {
    return new Found(new TreeMap<>(), new HashSet<>());
  }

  @Override
  public void add(Found found, Block block) {
    TextColumn ids = Objects.requireNonNull(block.ids());
    for (int row = 0; row < block.rows(); row++) {
      String id = ids.get(row).strip();
      if (wanted.contains(id)) {
        found.add(id, block.row(row));
      }
    }
  }

  @Override
  public Found merge(Found left, Found right) {
    right.rows.forEach(left::add);
    left.repeated.addAll(right.repeated);
    return left;
  }
}
