package dev.covey.core.internal.index;

/**
 * A way to fold coordinate gaps into a <em>reduced</em> distance, which orders pairs as the true
 * distance does but takes no root.
 *
 * <p>Every method folds the axes in the same order with the same operations, and rounding is
 * monotonic. So the bounds on boxes hold for the computed distances, not only for the ideal ones,
 * and pruning by them never changes an answer. A box is its lower corner followed by its upper one.
 */
public enum Norm {
  /** The sum of squared gaps. */
  SQUARES,
  /** The sum of gaps. */
  SUM,
  /** The largest gap. */
  MAX;

  /** Folds one more gap, of either sign, into a reduced distance. */
  public double add(double total, double gap) {
    if (this == SQUARES) {
      return total + gap * gap;
    }
    return this == SUM ? total + Math.abs(gap) : Math.max(total, Math.abs(gap));
  }

  /** The length that a reduced distance stands for. */
  public double length(double reduced) {
    return this == SQUARES ? Math.sqrt(reduced) : reduced;
  }

  /** The reduced distance between the points that start at the given offsets. */
  public double between(double[] a, int aAt, double[] b, int bAt, int dimension) {
    double total = 0;
    for (int axis = 0; axis < dimension; axis++) {
      total = add(total, a[aAt + axis] - b[bAt + axis]);
    }
    return total;
  }

  /** A lower bound on the reduced distance from a point to the points of a box. */
  public double toBox(double[] point, int pointAt, double[] box, int boxAt, int dimension) {
    double total = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double x = point[pointAt + axis];
      total = add(total, positive(box[boxAt + axis] - x, x - box[boxAt + dimension + axis]));
    }
    return total;
  }

  /** One axis of {@link #toBox}, for the points of a full leaf. */
  void addGaps(double[] totals, double[] values, double low, double high) {
    if (this == SQUARES) {
      for (int at = 0; at < Long.SIZE; at++) {
        double gap = positive(low - values[at], values[at] - high);
        totals[at] += gap * gap;
      }
      return;
    }
    for (int at = 0; at < Long.SIZE; at++) {
      totals[at] = add(totals[at], positive(low - values[at], values[at] - high));
    }
  }

  /** A lower bound on the reduced distance between the points of two boxes. */
  public double gap(double[] a, int aAt, double[] b, int bAt, int dimension) {
    double total = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double below = b[bAt + axis] - a[aAt + dimension + axis];
      double above = a[aAt + axis] - b[bAt + dimension + axis];
      total = add(total, positive(below, above));
    }
    return total;
  }

  /** An upper bound on the reduced distance between the points of two boxes. */
  double span(double[] a, int aAt, double[] b, int bAt, int dimension) {
    double total = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double up = b[bAt + dimension + axis] - a[aAt + axis];
      double down = a[aAt + dimension + axis] - b[bAt + axis];
      total = add(total, Math.max(up, down));
    }
    return total;
  }

  /** Whichever is positive (at most one is), or else 0. Exact, and faster than two maxima. */
  private static double positive(double first, double second) {
    return 0.5 * ((first + Math.abs(first)) + (second + Math.abs(second)));
  }
}
