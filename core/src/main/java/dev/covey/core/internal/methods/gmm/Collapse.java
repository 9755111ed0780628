package dev.covey.core.internal.methods.gmm;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The components whose width, in some direction, is only what was added to their diagonal.
 * Directions in which every component is flat, as with a duplicated column, do not count.
 *
 * @param components in ascending order
 * @param unearned the log-likelihood that small ones among them owe to being narrower than the rest
 */
record Collapse(int[] components, double unearned) {
  /** A flat component with more of the rows than this is taken to be real, such as many zeros. */
  private static final double SMALL_SHARE = 0.1;

  /**
   * Finds them.
   *
   * @param widths each component's variance in each direction, relative to that of all the rows
   * @param floor the width up to which a component is flat
   */
  static Collapse of(double[][] widths, double floor, double[] shares, double totalWeight) {
    int directions = widths[0].length;
    long[] flat =
        Arrays.stream(widths)
            .mapToLong(each -> Arrays.stream(each).filter(width -> width <= floor).count())
            .toArray();
    long common = Math.min(Arrays.stream(flat).min().orElse(0), directions - 1);
    int[] components = IntStream.range(0, flat.length).filter(c -> flat[c] > common).toArray();
    double unearned = 0;
    for (int c : components) {
      double weight = shares[c] * totalWeight;
      // As few rows as there are directions are always flat.
      if (shares[c] <= SMALL_SHARE || weight < directions + 1) {
        for (int direction = 0; direction < directions; direction++) {
          if (widths[c][direction] <= floor) {
            unearned += weight / 2 * logNarrowing(widths, floor, c, direction);
          }
        }
      }
    }
    return new Collapse(components, unearned);
  }

  /** Beside the components that are not flat in this direction; 0 if there are none. */
  private static double logNarrowing(
      double[][] widths, double floor, int component, int direction) {
    return Arrays.stream(widths)
        .filter(other -> other[direction] > floor)
        .mapToDouble(other -> Math.log(other[direction] / widths[component][direction]))
        .average()
        .orElse(0);
  }

  Collapse arranged(int[] order) {
    return new Collapse(
        IntStream.range(0, order.length)
            .filter(at -> Arrays.binarySearch(components, order[at]) >= 0)
            .toArray(),
        unearned);
  }
}
