package dev.covey.core.internal.overview;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.TextColumn;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;

/** The examples with the lowest keys among all that were offered, in any order. */
final class Shortlist implements Serializable {
  private final int capacity;
  private final TreeMap<Rank, Example> examples = new TreeMap<>();
  private double worst = Double.POSITIVE_INFINITY;

  Shortlist(int capacity) {
    this.capacity = capacity;
  }

  void offer(double key, Block block, int row, double[] values) {
    if (key <= worst) {
      TextColumn ids = block.ids();
      add(
          new Rank(key, block.hash(row)),
          new Example(values.clone(), ids == null ? "" : ids.get(row), block.weight(row)));
    }
  }

  void merge(Shortlist other) {
    other.examples.forEach(this::add);
  }

  List<Example> examples() {
    return List.copyOf(examples.values());
  }

  private void add(Rank rank, Example example) {
    examples.merge(rank, example, Example::absorb);
    if (examples.size() > capacity) {
      examples.pollLastEntry();
      worst = examples.lastKey().key;
    }
  }

  private record Rank(double key, long hash) implements Comparable<Rank>, Serializable {
    @Override
    public int compareTo(Rank other) {
      return key == other.key ? Long.compare(hash, other.hash) : Double.compare(key, other.key);
    }
  }
}
