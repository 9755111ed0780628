package dev.covey.internal.io.typed;

import java.io.IOException;

/** Takes the cells of a column that Covey writes. */
public interface ColumnSink {
  void addNulls(int count) throws IOException;

  /** Adds a row for each of the numbers in [from, to). */
  void add(int[] numbers, int from, int to) throws IOException;

  /** None of the numbers may be NaN. */
  void add(double[] numbers, int from, int to) throws IOException;

  void add(String[] words, int from, int to) throws IOException;

  /** Adds so many lists of one length, whose elements lie end to end. */
  void addLists(double[] elements, int from, int rows, int length) throws IOException;

  void addLists(int[] elements, int from, int rows, int length) throws IOException;
}
