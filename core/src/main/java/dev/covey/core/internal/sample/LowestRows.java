package dev.covey.core.internal.sample;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.math.StableSums;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The distinct rows with the lowest keys among all that were offered. Equal rows must be offered
 * under equal keys; they become one row that carries their summed weight.
 */
public final class LowestRows implements Serializable {
  private final int capacity;
  private final TreeMap<Entry, Entry> entries = new TreeMap<>();
  private double threshold;

  public LowestRows(int capacity) {
    this.capacity = capacity;
    threshold = capacity == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  public void offer(double key, Block block, int row) {
    if (key > threshold) {
      return;
    }
    Entry entry = entries.get(new Entry(key, block, row));
    if (entry == null) {
      entry = new Entry(key, block.select(row).withTags(RowTags.NONE), 0);
      insert(entry);
    }
    entry.weight().add(0, block.weight(row));
  }

  public LowestRows merge(LowestRows other) {
    for (Entry theirs : other.entries.keySet()) {
      Entry ours = entries.get(theirs);
      if (ours == null) {
        insert(theirs);
      } else {
        ours.weight().merge(theirs.weight());
      }
    }
    return this;
  }

  /** The rows, lowest key first, each a block of one row with its weight. */
  public List<Block> rows() {
    return entries.keySet().stream()
        .map(entry -> entry.block.withTags(RowTags.NONE.withWeights(entry.weight().toArray())))
        .toList();
  }

  private void insert(Entry entry) {
    entries.put(entry, entry);
    if (entries.size() > capacity) {
      entries.pollLastEntry();
    }
    if (entries.size() == capacity && capacity > 0) {
      threshold = entries.lastKey().key;
    }
  }

  private static final class Entry implements Comparable<Entry>, Serializable {
    private final double key;
    private final Block block;
    private final int row;
    private @Nullable StableSums weight;

    Entry(double key, Block block, int row) {
      this.key = key;
      this.block = block;
      this.row = row;
    }

    StableSums weight() {
      if (weight == null) {
        weight = new StableSums(1);
      }
      return weight;
    }

    @Override
    public int compareTo(Entry other) {
      int byKey = Double.compare(key, other.key);
      return byKey != 0 ? byKey : block.compare(row, other.block, other.row);
    }
  }
}
