package dev.covey.core.internal.index;

import java.util.Arrays;

/** Bounding boxes of row-major points: the lower corner followed by the upper one. */
public final class Boxes {
  private Boxes() {}

  /** The smallest box that holds all the points. */
  public static double[] around(double[] points, int dimension) {
    double[] box = new double[2 * dimension];
    fit(points, 0, points.length / dimension, dimension, box, 0);
    return box;
  }

  /** Writes the smallest box that holds the points numbered from {@code from} below {@code to}. */
  static void fit(double[] points, int from, int to, int dimension, double[] box, int at) {
    Arrays.fill(box, at, at + dimension, Double.POSITIVE_INFINITY);
    Arrays.fill(box, at + dimension, at + 2 * dimension, Double.NEGATIVE_INFINITY);
    for (int point = from; point < to; point++) {
      for (int axis = 0; axis < dimension; axis++) {
        double x = points[point * dimension + axis];
        box[at + axis] = Math.min(box[at + axis], x);
        box[at + dimension + axis] = Math.max(box[at + dimension + axis], x);
      }
    }
  }
}
