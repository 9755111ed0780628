package dev.covey.internal.prepare.pack;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import java.util.Arrays;

/** Collects rows into a block. A row is written feature by feature, then kept or dropped. */
abstract sealed class RowBuffer {
  int rows;

  static RowBuffer of(int dimension, boolean sparse) {
    return sparse ? new Sparse(dimension) : new Dense(dimension);
  }

  /** Features must come in rising order. Those that are not put are zero. */
  abstract void put(int feature, double value);

  void putAll(int first, double[] values, int count) {
    for (int i = 0; i < count; i++) {
      put(first + i, values[i]);
    }
  }

  /** A feature of the open row. */
  abstract double get(int feature);

  /** Whether the features of the open row are all equal to {@code value}. */
  abstract boolean isAll(double value);

  abstract void drop();

  abstract boolean isFull();

  abstract void keep();

  /** Returns the rows kept, and starts again. */
  Block take(RowTags tags) {
    Block block = build(tags);
    rows = 0;
    return block;
  }

  abstract Block build(RowTags tags);

  /** Takes back the values of the last block, which nobody needs any more. */
  void reuse(double[] spare) {}

  static final class Dense extends RowBuffer {
    private final int dimension;
    private final int capacity;
    private double[] values = {};
    private int start;

    Dense(int dimension) {
      this.dimension = dimension;
      capacity = Block.rowsPerBlock(dimension) * dimension;
    }

    @Override
    void put(int feature, double value) {
      open()[start + feature] = value;
    }

    @Override
    void putAll(int first, double[] source, int count) {
      System.arraycopy(source, 0, open(), start + first, count);
    }

    /** The rows that can still be kept. */
    int room() {
      return (capacity - start) / dimension;
    }

    /** The array that rows are written to. */
    double[] open() {
      return values.length == 0 ? (values = new double[capacity]) : values;
    }

    /** Where the open row begins. */
    int start() {
      return start;
    }

    @Override
    void reuse(double[] spare) {
      if (values.length == 0 && spare.length == capacity) {
        Arrays.fill(spare, 0);
        values = spare;
      }
    }

    void keepRows(int count) {
      rows += count;
      start += count * dimension;
    }

    @Override
    double get(int feature) {
      return open()[start + feature];
    }

    @Override
    boolean isAll(double value) {
      return Arrays.stream(open(), start, start + dimension).allMatch(found -> found == value);
    }

    @Override
    void drop() {
      Arrays.fill(open(), start, start + dimension, 0);
    }

    @Override
    void keep() {
      keepRows(1);
    }

    @Override
    boolean isFull() {
      return start == capacity;
    }

    @Override
    Block build(RowTags tags) {
      double[] kept = open();
      if (isFull()) {
        values = new double[0];
      } else {
        kept = Arrays.copyOf(values, start);
        Arrays.fill(values, 0, start, 0);
      }
      start = 0;
      return new DenseBlock(dimension, kept, tags);
    }
  }

  static final class Sparse extends RowBuffer {
    private final int dimension;
    private SparseBlock.Builder kept;
    private int[] features = new int[16];
    private double[] values = new double[16];
    private int size;

    Sparse(int dimension) {
      this.dimension = dimension;
      kept = new SparseBlock.Builder(dimension);
    }

    @Override
    void put(int feature, double value) {
      if (size == values.length) {
        features = Arrays.copyOf(features, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      features[size] = feature;
      values[size++] = value;
    }

    @Override
    double get(int feature) {
      int at = Arrays.binarySearch(features, 0, size, feature);
      return at < 0 ? 0 : values[at];
    }

    @Override
    boolean isAll(double value) {
      return (value == 0 || size == dimension)
          && Arrays.stream(values, 0, size).allMatch(found -> found == value);
    }

    @Override
    void drop() {
      size = 0;
    }

    @Override
    void keep() {
      rows++;
      for (int at = 0; at < size; at++) {
        kept.add(features[at], values[at]);
      }
      kept.endRow();
      size = 0;
    }

    @Override
    boolean isFull() {
      return rows > 0 && rows >= Block.rowsPerBlock(kept.size() / rows);
    }

    @Override
    Block build(RowTags tags) {
      Block block = kept.build(tags);
      kept = new SparseBlock.Builder(dimension);
      return block;
    }
  }
}
