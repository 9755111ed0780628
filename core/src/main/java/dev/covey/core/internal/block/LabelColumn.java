package dev.covey.core.internal.block;

import java.io.Serializable;

/** One more output column. Its name is a suffix: "distance" is written as cluster_distance. */
public sealed interface LabelColumn extends Serializable {
  /** The column that says how strongly a row belongs to each cluster. */
  String MEMBERSHIP = "membership";

  String name();

  /** The distance of each row to its centre or medoid. */
  static Numbers distances(double... values) {
    return new Numbers("distance", values);
  }

  /** The array of the column's kind. */
  Object values();

  /** The values of each row. */
  default int width() {
    return 1;
  }

  /** Whether a row's value is an array. */
  default boolean isList() {
    return this instanceof Vectors || this instanceof IntegerLists;
  }

  /** A column of this kind with room for so many rows. */
  default LabelColumn blank(int rows) {
    if (this instanceof Vectors) {
      return new Vectors(name(), width(), new double[rows * width()]);
    }
    if (this instanceof IntegerLists) {
      return new IntegerLists(name(), width(), new int[rows * width()]);
    }
    if (this instanceof Numbers) {
      return new Numbers(name(), new double[rows]);
    }
    return this instanceof Integers
        ? new Integers(name(), new int[rows])
        : new Texts(name(), new String[rows]);
  }

  /** A number per row; NaN is written as an empty cell. */
  record Numbers(String name, double[] values) implements LabelColumn {}

  /** An array of {@code width} numbers per row, stored row by row. */
  record Vectors(String name, int width, double[] values) implements LabelColumn {}

  /** As {@link Vectors}, of whole numbers. */
  record IntegerLists(String name, int width, int[] values) implements LabelColumn {}

  record Integers(String name, int[] values) implements LabelColumn {}

  record Texts(String name, String[] values) implements LabelColumn {}
}
