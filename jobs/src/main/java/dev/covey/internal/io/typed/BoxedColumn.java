package dev.covey.internal.io.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects cells as numbers, Strings and arrays. */
record BoxedColumn(List<@Nullable Object> cells) implements ColumnSink {
  BoxedColumn() {
    this(new ArrayList<>());
  }

  @Override
  public void addNulls(int count) {
    cells.addAll(Collections.nCopies(count, null));
  }

  @Override
  public void add(int[] numbers, int from, int to) {
    Arrays.stream(numbers, from, to).forEach(cells::add);
  }

  @Override
  public void add(double[] numbers, int from, int to) {
    Arrays.stream(numbers, from, to).forEach(cells::add);
  }

  @Override
  public void add(String[] words, int from, int to) {
    cells.addAll(Arrays.asList(words).subList(from, to));
  }

  @Override
  public void addLists(double[] elements, int from, int rows, int length) {
    for (int row = 0; row < rows; row++) {
      cells.add(Arrays.copyOfRange(elements, from + row * length, from + (row + 1) * length));
    }
  }

  @Override
  public void addLists(int[] elements, int from, int rows, int length) {
    for (int row = 0; row < rows; row++) {
      cells.add(Arrays.copyOfRange(elements, from + row * length, from + (row + 1) * length));
    }
  }
}
