package dev.covey.core.internal.sample;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.SortedKeys;
import dev.covey.core.internal.math.StableSums;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/** The rows with the lowest keys so far. A 64-bit key stands for a row's identity. */
final class Reservoir implements Serializable {
  /** A block that gives one row in so many is kept whole, which saves a copy of those rows. */
  private static final int MOST_ROWS_PER_TAKEN = 4;

  private final int size;

  // By batch. Copies of a row are only added up when the batches are joined.
  private final List<Block> blocks = new ArrayList<>();
  private final List<int[]> taken = new ArrayList<>();
  private final List<long[]> keys = new ArrayList<>();
  private final List<StableSums> weights = new ArrayList<>();
  private int held;
  private long threshold;

  /** Keeps so many distinct rows, of those whose keys are within a threshold. */
  Reservoir(int size, long threshold) {
    this.size = size;
    this.threshold = threshold;
  }

  /** It falls once there are more distinct rows than the size. */
  long threshold() {
    return threshold;
  }

  void offer(Block block, IntToLongFunction keyOf) {
    int[] rows = new int[block.rows()];
    long[] own = new long[block.rows()];
    int count = 0;
    for (int row = 0; row < block.rows(); row++) {
      long key = keyOf.applyAsLong(row);
      if (key <= threshold && block.weight(row) > 0) {
        rows[count] = row;
        own[count++] = key;
      }
    }
    if (count == 0) {
      return;
    }
    StableSums sums = new StableSums(count);
    for (int at = 0; at < count; at++) {
      sums.add(at, block.weight(rows[at]));
    }
    boolean whole = block instanceof DenseBlock && block.rows() <= MOST_ROWS_PER_TAKEN * count;
    blocks.add(whole ? block : block.selectCompact(Arrays.copyOf(rows, count)));
    taken.add(whole ? Arrays.copyOf(rows, count) : Rows.all(count));
    keys.add(Arrays.copyOf(own, count));
    weights.add(sums);
    hold(count);
  }

  Reservoir merge(Reservoir other) {
    blocks.addAll(other.blocks);
    taken.addAll(other.taken);
    keys.addAll(other.keys);
    weights.addAll(other.weights);
    threshold = Math.min(threshold, other.threshold);
    hold(other.held);
    return this;
  }

  /** The rows in the order of their keys, with the summed weights of their copies. */
  Optional<Block> sample(boolean compact) {
    if (held == 0) {
      return Optional.empty();
    }
    join(compact);
    Block block = blocks.get(0);
    return Optional.of(block.withTags(block.tags().withWeights(weights.get(0).toArray())));
  }

  private void hold(int rows) {
    held += rows;
    if (held > 2L * size) {
      join(true);
    }
  }

  /** Leaves one batch. */
  private void join(boolean compact) {
    long[] unsigned = new long[held];
    int row = 0;
    for (long[] batch : keys) {
      for (long key : batch) {
        unsigned[row++] = key ^ Long.MIN_VALUE;
      }
    }
    SortedKeys sorted = SortedKeys.of(unsigned, Long.SIZE);
    int[] ranks = new int[held];
    Arrays.fill(ranks, -1);
    int[] firsts = new int[Math.min(size, held)];
    long[] kept = new long[firsts.length];
    int count = 0;
    int from = 0;
    for (; from < held && count < size; count++) {
      firsts[count] = sorted.places()[from];
      kept[count] = sorted.keys()[from] ^ Long.MIN_VALUE;
      for (int to = sorted.runEnd(from); from < to; from++) {
        ranks[sorted.places()[from]] = count;
      }
    }
    if (from < held) {
      threshold = Math.min(threshold, kept[count - 1]);
    }
    replace(
        blocks, Block.gather(blocks, Rows.pick(places(), Arrays.copyOf(firsts, count)), compact));
    replace(taken, Rows.all(count));
    replace(keys, Arrays.copyOf(kept, count));
    replace(weights, summed(ranks, count));
    held = count;
  }

  /** Where each held row is, if the blocks lie end to end. */
  private int[] places() {
    int[] places = new int[held];
    for (int batch = 0, start = 0, at = 0; batch < blocks.size(); batch++) {
      for (int row : taken.get(batch)) {
        places[at++] = start + row;
      }
      start += blocks.get(batch).rows();
    }
    return places;
  }

  /** Rows that were not taken stay behind. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    if (blocks.stream().mapToLong(Block::rows).sum() > held) {
      join(true);
    }
    out.defaultWriteObject();
  }

  private StableSums summed(int[] ranks, int count) {
    StableSums sums = new StableSums(count);
    int row = 0;
    for (StableSums batch : weights) {
      for (int at = 0; at < batch.size(); at++, row++) {
        if (ranks[row] >= 0) {
          sums.add(ranks[row], batch, at);
        }
      }
    }
    return sums;
  }

  private static <T> void replace(List<T> batches, T joined) {
    batches.clear();
    batches.add(joined);
  }
}
