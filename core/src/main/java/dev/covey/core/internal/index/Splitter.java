package dev.covey.core.internal.index;

import java.util.Arrays;

/** Cuts runs of points in two across their widest axis, reordering them in place. */
final class Splitter {
  private static final int PROBES = 128;

  /** No side gets less than one part in this many, which keeps the tree shallow. */
  private static final int WORST_SHARE = 8;

  private final double[] points;
  private final int[] order;
  private final int dimension;
  private final double[] sums;
  private final double[] squares;

  Splitter(double[] points, int[] order, int dimension) {
    this.points = points;
    this.order = order;
    this.dimension = dimension;
    this.sums = new double[dimension];
    this.squares = new double[dimension];
  }

  /** Returns where the second part starts. */
  int split(int from, int to) {
    int axis = widestAxis(from, to);
    int middle = partition(from, to, axis, emptiestCut(from, to, axis));
    int least = Math.max(1, (to - from) / WORST_SHARE);
    if (middle - from < least || to - middle < least) {
      middle = (from + to) >>> 1;
      select(from, to, middle, axis);
    }
    return middle;
  }

  private int widestAxis(int from, int to) {
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    int probes = 0;
    for (int point = from; point < to; point += stride(from, to)) {
      for (int axis = 0; axis < dimension; axis++) {
        double x = at(point, axis) - at(from, axis);
        sums[axis] += x;
        squares[axis] += x * x;
      }
      probes++;
    }
    int widest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      squares[axis] -= sums[axis] * (sums[axis] / probes);
      widest = squares[axis] > squares[widest] ? axis : widest;
    }
    return widest;
  }

  /** The middle of the widest gap near the median: a cut there tends to pass between clusters. */
  private double emptiestCut(int from, int to, int axis) {
    int stride = stride(from, to);
    double[] values = new double[(to - from + stride - 1) / stride];
    for (int probe = 0; probe < values.length; probe++) {
      values[probe] = at(from + probe * stride, axis);
    }
    Arrays.sort(values);
    int margin = Math.max(1, values.length / 3);
    int best = margin;
    for (int probe = margin; probe <= values.length - margin; probe++) {
      if (values[probe] - values[probe - 1] > values[best] - values[best - 1]) {
        best = probe;
      }
    }
    return (values[best - 1] + values[best]) / 2;
  }

  /** Small runs are most of the runs, and sorting all their values would be most of the work. */
  private static int stride(int from, int to) {
    return Math.max(Math.min(4, 1 + (to - from) / 16), (to - from) / PROBES);
  }

  private int partition(int from, int to, int axis, double cut) {
    int low = from;
    int high = to - 1;
    while (low <= high) {
      if (at(low, axis) < cut) {
        low++;
      } else if (at(high, axis) >= cut) {
        high--;
      } else {
        swap(low++, high--);
      }
    }
    return low;
  }

  /** Hoare's selection: afterwards no point before {@code rank} is greater than one after it. */
  private void select(int from, int to, int rank, int axis) {
    int first = from;
    int last = to - 1;
    // A fixed pseudo-random sequence of pivots, so that no common order of rows is quadratic.
    long state = to;
    while (first < last) {
      state = state * 6364136223846793005L + 1;
      double pivot = at(first + (int) ((state >>> 33) % (last - first + 1)), axis);
      int low = first;
      int high = last;
      while (low <= high) {
        if (at(low, axis) < pivot) {
          low++;
        } else if (at(high, axis) > pivot) {
          high--;
        } else {
          swap(low++, high--);
        }
      }
      first = rank >= low ? low : first;
      last = rank <= high ? high : last;
      if (rank > high && rank < low) {
        return;
      }
    }
  }

  private double at(int point, int axis) {
    return points[point * dimension + axis];
  }

  private void swap(int a, int b) {
    int index = order[a];
    order[a] = order[b];
    order[b] = index;
    for (int axis = 0; axis < dimension; axis++) {
      double x = points[a * dimension + axis];
      points[a * dimension + axis] = points[b * dimension + axis];
      points[b * dimension + axis] = x;
    }
  }
}
