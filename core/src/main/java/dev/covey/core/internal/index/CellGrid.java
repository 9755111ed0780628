package dev.covey.core.internal.index;

import dev.covey.core.internal.math.SortedKeys;
import org.jspecify.annotations.Nullable;

/**
 * Points of few dimensions sorted by their cell in a grid, in linear time. Any two points of a cell
 * are within reach of each other (Gunawan 2013; Gan and Tao 2015).
 *
 * <p>Cells follow the Z-order curve, so every aligned block of cells is one run of points. Only
 * occupied cells exist, and the neighbours of a cell are found through those blocks, never by
 * trying offsets.
 */
final class CellGrid {
  /** Above this, nearly every point has a cell to itself. */
  static final int MAX_DIMENSION = 3;

  private static final int KEY_BITS = 60;
  private final long[] cells;
  private final int[] order;

  private CellGrid(SortedKeys sorted) {
    cells = sorted.keys();
    order = sorted.places();
  }

  /** The grid for a reduced distance, or null if the dimension or the extent rules one out. */
  static @Nullable CellGrid of(Norm norm, double[] points, int dimension, double limit) {
    if (dimension > MAX_DIMENSION || points.length == 0) {
      return null;
    }
    double unitDiagonal = 0;
    for (int axis = 0; axis < dimension; axis++) {
      unitDiagonal = norm.add(unitDiagonal, 1);
    }
    double perUnit = norm.length(unitDiagonal) / norm.length(limit);
    double[] box = Boxes.around(points, dimension);
    double widest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      widest = Math.max(widest, (box[dimension + axis] - box[axis]) * perUnit);
    }
    if (!(widest < 1L << (KEY_BITS / dimension))) {
      return null;
    }
    int bits = dimension * (Long.SIZE - Long.numberOfLeadingZeros((long) widest));
    return new CellGrid(SortedKeys.of(cells(points, dimension, box, perUnit), bits));
  }

  private static long[] cells(double[] points, int dimension, double[] corner, double perUnit) {
    long[] cells = new long[points.length / dimension];
    for (int axis = 0; axis < dimension; axis++) {
      for (int point = 0; point < cells.length; point++) {
        long step = (long) ((points[point * dimension + axis] - corner[axis]) * perUnit);
        cells[point] |= spread(step, dimension) << axis;
      }
    }
    return cells;
  }

  /** This grid without the copies of points. It spoils this one. */
  CellGrid distinct(DistinctOrder distinct) {
    return new CellGrid(distinct.within(new SortedKeys(cells, order)));
  }

  /** For each place in the sorted order, the index of the point that goes there. */
  int[] order() {
    return order;
  }

  /** Where a run of sorted points crosses its coarsest grid line; -1 if it lies in one cell. */
  int split(int from, int to) {
    long bit = Long.highestOneBit(cells[from] ^ cells[to - 1]);
    if (bit == 0) {
      return -1;
    }
    int below = from;
    int above = to - 1;
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if ((cells[middle] & bit) == 0) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  /** Moves bit i to bit i times the dimension. */
  private static long spread(long step, int dimension) {
    long bits = step;
    if (dimension == 2) {
      bits = (bits | bits << 16) & 0x0000FFFF0000FFFFL;
      bits = (bits | bits << 8) & 0x00FF00FF00FF00FFL;
      bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0FL;
      bits = (bits | bits << 2) & 0x3333333333333333L;
      bits = (bits | bits << 1) & 0x5555555555555555L;
    } else if (dimension == 3) {
      bits = (bits | bits << 32) & 0x001F00000000FFFFL;
      bits = (bits | bits << 16) & 0x001F0000FF0000FFL;
      bits = (bits | bits << 8) & 0x100F00F00F00F00FL;
      bits = (bits | bits << 4) & 0x10C30C30C30C30C3L;
      bits = (bits | bits << 2) & 0x1249249249249249L;
    }
    return bits;
  }
}
