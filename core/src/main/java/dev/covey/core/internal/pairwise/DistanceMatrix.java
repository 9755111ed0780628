package dev.covey.core.internal.pairwise;

import dev.covey.core.internal.budget.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stored distances. Rows sit end to end in a few large arrays, since one array cannot hold them all
 * and an array for each row would keep the garbage collector copying.
 */
public final class DistanceMatrix {
  private static final int SLAB_VALUES = (1 << 22) - 16;
  private static final int MIRROR_TILE = 32;

  private final double[][] slabOfRow;
  private final int[] offsets;

  private DistanceMatrix(int size, boolean square) {
    slabOfRow = new double[size][];
    offsets = new int[size];
    List<int[]> slabs = new ArrayList<>();
    for (int row = 0; row < size; ) {
      int first = row;
      int filled = 0;
      do {
        offsets[row] = filled;
        filled += square ? size : row + 1;
      } while (++row < size && filled + size <= SLAB_VALUES);
      slabs.add(new int[] {first, row, filled});
    }
    Parallel.each(
        slabs.size(),
        at -> {
          int[] slab = slabs.get(at);
          Arrays.fill(slabOfRow, slab[0], slab[1], new double[slab[2]]);
        });
  }

  private DistanceMatrix(Sample sample, boolean square) {
    this(sample.size(), square);
    AllPairs.earlier(
        sample,
        IntStream.range(0, sample.size()).toArray(),
        (row, distances) -> System.arraycopy(distances, 0, slabOfRow[row], offsets[row], row));
  }

  /** Zeros. Each row has the cells up to its own. */
  public static DistanceMatrix emptyTriangle(int size) {
    return new DistanceMatrix(size, false);
  }

  /** Each pair once, in 4 n^2 bytes, for {@link #get} alone. */
  public static DistanceMatrix triangle(Sample sample) {
    return new DistanceMatrix(sample, false);
  }

  /** Whole rows, in 8 n^2 bytes. */
  public static DistanceMatrix square(Sample sample) {
    DistanceMatrix matrix = new DistanceMatrix(sample, true);
    Parallel.each(
        (sample.size() + MIRROR_TILE - 1) / MIRROR_TILE, tile -> matrix.mirror(tile * MIRROR_TILE));
    return matrix;
  }

  /** Fills the part above the diagonal of a band of rows. */
  private void mirror(int first) {
    int size = offsets.length;
    for (int from = first; from < size; from += MIRROR_TILE) {
      int to = Math.min(size, from + MIRROR_TILE);
      for (int row = first; row < Math.min(size, first + MIRROR_TILE); row++) {
        double[] slab = slabOfRow[row];
        int offset = offsets[row];
        for (int column = Math.max(from, row + 1); column < to; column++) {
          slab[offset + column] = slabOfRow[column][offsets[column] + row];
        }
      }
    }
  }

  public double get(int a, int b) {
    return a >= b ? slabOfRow[a][offsets[a] + b] : slabOfRow[b][offsets[b] + a];
  }

  /** For a triangle. */
  public void set(int a, int b, double distance) {
    int row = Math.max(a, b);
    slabOfRow[row][offsets[row] + Math.min(a, b)] = distance;
  }

  /** The array that holds a row, from {@link #offset} on. */
  public double[] slab(int row) {
    return slabOfRow[row];
  }

  public int offset(int row) {
    return offsets[row];
  }
}
