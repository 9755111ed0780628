package dev.covey.core.internal.block;

import java.io.Serializable;

/** One more output column. Its name is a suffix: "distance" is written as cluster_distance. */
public sealed interface LabelColumn extends Serializable {
  String name();

  /** A number per row; NaN is written as an empty cell. */
  record Numbers(String name, double[] values) implements LabelColumn {}

  /** An array of {@code width} numbers per row, stored row by row. */
  record Vectors(String name, int width, double[] values) implements LabelColumn {}

  record Integers(String name, int[] values) implements LabelColumn {}

  record Texts(String name, String[] values) implements LabelColumn {}
}
