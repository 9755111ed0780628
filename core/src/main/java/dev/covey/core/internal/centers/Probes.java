package dev.covey.core.internal.centers;

import java.util.Arrays;

/**
 * The few nearest centres of each row of a block, nearest first. A tie goes to the lower index.
 *
 * @param centers row by row, {@code count} for each
 * @param squares their exact squared distances
 */
public record Probes(int count, int[] centers, double[] squares) {
  static Probes empty(int rows, int count) {
    Probes probes = new Probes(count, new int[rows * count], new double[rows * count]);
    Arrays.fill(probes.centers, Integer.MAX_VALUE);
    Arrays.fill(probes.squares, Double.POSITIVE_INFINITY);
    return probes;
  }

  /** The squared distance that a centre has to match to get in. */
  double last(int row) {
    return squares[(row + 1) * count - 1];
  }

  boolean holds(int row, int center) {
    for (int at = row * count; at < (row + 1) * count; at++) {
      if (centers[at] == center) {
        return true;
      }
    }
    return false;
  }

  void offer(int row, int center, double square) {
    int end = (row + 1) * count;
    int at = end;
    while (at > row * count
        && (square < squares[at - 1] || (square == squares[at - 1] && center < centers[at - 1]))) {
      at--;
    }
    if (at < end) {
      System.arraycopy(centers, at, centers, at + 1, end - at - 1);
      System.arraycopy(squares, at, squares, at + 1, end - at - 1);
      centers[at] = center;
      squares[at] = square;
    }
  }
}
