package dev.covey.internal.image;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.math.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct vectors among an image's pixels or blocks, each weighted by its copies. A weight
 * acts as copies, so the model is the same, and a brain scan of two million voxels shrinks to about
 * a hundred rows.
 */
final class DistinctRows {
  /** The row of an item that the source left out. */
  static final int NONE = -1;

  /** The tables here, and a row's values in this JVM, in its broadcast and in the cache. */
  private static final int BYTES_PER_ROW = 64;

  private static final int BYTES_PER_VALUE = 24;

  private final Source source;
  private final int dimension;
  private final int[] rowOfItem;

  /** An open-addressed table of row numbers plus one. A 64-bit hash stands for a row's values. */
  private int[] slots = new int[1 << 10];

  private long[] hashes = new long[slots.length / 2];
  private int[] firstItems = new int[slots.length / 2];
  private int[] copies = new int[slots.length / 2];
  private int rows;

  /** Reads the vector of a pixel or block, or returns false to leave it out. */
  interface Source {
    boolean read(int item, double[] vector);
  }

  DistinctRows(int items, int dimension, Source source) {
    this.source = source;
    this.dimension = dimension;
    rowOfItem = new int[items];
    double[] vector = new double[dimension];
    for (int item = 0; item < items; item++) {
      rowOfItem[item] = source.read(item, vector) ? add(item, vector) : NONE;
    }
  }

  int rows() {
    return rows;
  }

  int items() {
    return rowOfItem.length;
  }

  /** The number of items under each label, given a label below {@code count} for each row. */
  long[] copiesByLabel(int[] labelOfRow, int count) {
    long[] sums = new long[count];
    for (int row = 0; row < rows; row++) {
      sums[labelOfRow[row]] += copies[row];
    }
    return sums;
  }

  int rowOf(int item) {
    return rowOfItem[item];
  }

  /** The items that were not left out. */
  long included() {
    return Arrays.stream(copies).asLongStream().sum();
  }

  /** The rows in their order, with their weights. */
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    double[] vector = new double[dimension];
    int step = Block.rowsPerBlock(dimension);
    for (int from = 0; from < rows; from += step) {
      double[] weights =
          Arrays.stream(copies, from, Math.min(rows, from + step)).asDoubleStream().toArray();
      double[] values = new double[weights.length * dimension];
      for (int row = 0; row < weights.length; row++) {
        source.read(firstItems[from + row], vector);
        System.arraycopy(vector, 0, values, row * dimension, dimension);
      }
      blocks.add(new DenseBlock(dimension, values, RowTags.NONE.withWeights(weights)));
    }
    return blocks;
  }

  private int add(int item, double[] vector) {
    long hash = 0;
    for (int feature = 0; feature < dimension; feature++) {
      hash += Hashes.ofCell(feature, vector[feature]);
    }
    if (rows == hashes.length) {
      grow();
    }
    int slot = slotOf(hash);
    if (slots[slot] == 0) {
      hashes[rows] = hash;
      firstItems[rows] = item;
      slots[slot] = ++rows;
    }
    copies[slots[slot] - 1]++;
    return slots[slot] - 1;
  }

  private int slotOf(long hash) {
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    Budget.ofJvm()
        .require(
            (double) Math.min(2L * rows, rowOfItem.length)
                * (BYTES_PER_ROW + BYTES_PER_VALUE * dimension),
            "An image with more than " + rows + " distinct pixels or blocks",
            "crop it or scale it down");
    slots = new int[2 * slots.length];
    hashes = Arrays.copyOf(hashes, 2 * rows);
    firstItems = Arrays.copyOf(firstItems, 2 * rows);
    copies = Arrays.copyOf(copies, 2 * rows);
    for (int row = 0; row < rows; row++) {
      slots[slotOf(hashes[row])] = row + 1;
    }
  }
}
