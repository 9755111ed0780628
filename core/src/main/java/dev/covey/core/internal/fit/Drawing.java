package dev.covey.core.internal.fit;

import dev.covey.core.Dendrogram;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Something of bounded size that a method wants the report to show. */
public sealed interface Drawing {
  record Curve(String id, String title, String caption, Axis x, Axis y) implements Drawing {}

  /**
   * One coordinate of each point of a curve, and a value to mark, which is NaN if there is none.
   */
  record Axis(String name, double[] values, double mark) {
    public Axis(String name, double[] values) {
      this(name, values, Double.NaN);
    }

    public static Axis fromOne(String name, int count, double mark) {
      return new Axis(name, IntStream.rangeClosed(1, count).asDoubleStream().toArray(), mark);
    }
  }

  /** The cluster of each unit of a grid, and its distance to those around it, by row and column. */
  record UnitMap(int[][] clusters, double[][] heights) implements Drawing {}

  /**
   * Each cluster's mean and covariance in the scaled space: a matrix row by row, or its diagonal.
   */
  record Ellipses(double[][] means, List<double[]> covariances) implements Drawing {}

  /** The heaviest of so many branches of a condensed tree, parents first. */
  record Condensed(int all, List<Branch> shown) implements Drawing {}

  /**
   * One of them.
   *
   * @param cluster the one that holds all its rows, or -1
   * @param levels falling, from its birth to its end
   * @param weights what it holds at each level
   */
  record Branch(int parent, int cluster, double[] levels, double[] weights) {}

  /**
   * A tree, cut at a height.
   *
   * @param clusters by leaf
   * @param sizes the rows that each leaf stands for
   * @param names by leaf; empty if the rows had none
   * @param rows the scaled values of some leaves, for a heat map
   */
  record Tree(
      Dendrogram tree,
      double cut,
      int[] clusters,
      double[] sizes,
      List<String> names,
      Map<Integer, double[]> rows)
      implements Drawing {}
}
