package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.SparseBlock;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each cluster's row count, weight and weighted sum of rows, without rounding error.
 *
 * <p>Every value is cut into parts on the layout's grids, where sums are exact. So the order of the
 * rows cannot matter, and a row can be taken out again: an iteration only reports rows that moved.
 */
public final class ClusterSums implements Serializable {
  private static final int LEAST_FEATURES_FOR_VECTORS = 16;

  private final SumGrids layout;
  private transient long[] counts;
  private transient double[] weights;

  /** Cluster by cluster, an array for each grid; null until the cluster is touched. */
  private transient double[] @Nullable [] sums;

  public ClusterSums(SumGrids layout, int k) {
    this.layout = layout;
    allocate(k);
  }

  private void allocate(int k) {
    counts = new long[k];
    weights = new double[k * layout.weightGrids().length];
    sums = new double[k * layout.valueGrids().length][];
  }

  /** Puts a row into a cluster, or with a sign of -1 takes it out. */
  public void add(int cluster, Block block, int row, int sign) {
    counts[cluster] += sign;
    double weight = sign * block.weight(row);
    double[] grids = layout.weightGrids();
    double left = weight;
    for (int grid = 0; grid < grids.length; grid++) {
      double part = onGrid(left, grids[grid]);
      weights[cluster * grids.length + grid] += part;
      left -= part;
    }
    if (block instanceof DenseBlock dense && block.dimension() >= LEAST_FEATURES_FOR_VECTORS) {
      addWide(cluster, weight, dense.borrowRow(row));
    } else {
      addEach(cluster, weight, block, row);
    }
  }

  private void addEach(int cluster, double weight, Block block, int row) {
    double[] grids = layout.valueGrids();

    int[] features = block instanceof SparseBlock sparse ? sparse.features() : null;
    int start = block.start(row);
    for (int at = start, end = block.start(row + 1); at < end; at++) {
      int feature = features == null ? at - start : features[at];
      double left = weight * block.value(at);
      for (int grid = 0; grid < grids.length; grid++) {
        double part = onGrid(left, grids[grid]);
        sumsAt(cluster * grids.length + grid)[feature] += part;
        left -= part;
      }
    }
  }

  /**
   * Uses up the row. Its loops have one index for every array, which the compiler turns into vector
   * instructions.
   */
  private void addWide(int cluster, double weight, double[] left) {
    double[] grids = layout.valueGrids();
    for (int grid = 0; grid < grids.length; grid++) {
      deposit(left, grid == 0 ? weight : 1, grids[grid], sumsAt(cluster * grids.length + grid));
    }
  }

  private static void deposit(double[] left, double factor, double grid, double[] target) {
    for (int feature = 0; feature < target.length; feature++) {
      double value = factor * left[feature];
      double part = onGrid(value, grid);
      target[feature] += part;
      left[feature] = value - part;
    }
  }

  /** Rounding to even is symmetric, so a value and its negation leave opposite parts. */
  private static double onGrid(double value, double grid) {
    return (value + grid) - grid;
  }

  public void merge(ClusterSums other) {
    Arrays.setAll(counts, cluster -> counts[cluster] + other.counts[cluster]);
    addTo(weights, other.weights);
    for (int at = 0; at < sums.length; at++) {
      double[] theirs = other.sums[at];
      if (theirs != null) {
        addTo(sumsAt(at), theirs);
      }
    }
  }

  /** One of so many ranges of the clusters. It shares their arrays with these sums. */
  ClusterSums piece(int index, int pieces) {
    ClusterSums piece = new ClusterSums(layout, counts.length);
    int from = (int) ((long) counts.length * index / pieces);
    int length = (int) (counts.length * (index + 1L) / pieces) - from;
    int weightGrids = layout.weightGrids().length;
    int valueGrids = layout.valueGrids().length;
    System.arraycopy(counts, from, piece.counts, from, length);
    System.arraycopy(
        weights, from * weightGrids, piece.weights, from * weightGrids, length * weightGrids);
    System.arraycopy(sums, from * valueGrids, piece.sums, from * valueGrids, length * valueGrids);
    return piece;
  }

  public long count(int cluster) {
    return counts[cluster];
  }

  public double weight(int cluster) {
    int grids = layout.weightGrids().length;
    double sum = 0;
    for (int grid = grids - 1; grid >= 0; grid--) {
      sum += weights[cluster * grids + grid];
    }
    return sum;
  }

  /** The weighted mean of a cluster that has some weight. */
  public double[] mean(int cluster) {
    double[] mean = new double[layout.dimension()];
    int grids = layout.valueGrids().length;
    for (int grid = grids - 1; grid >= 0; grid--) {
      addTo(mean, sumsAt(cluster * grids + grid));
    }
    double weight = weight(cluster);
    for (int feature = 0; feature < mean.length; feature++) {
      mean[feature] /= weight;
    }
    return mean;
  }

  private static void addTo(double[] target, double[] source) {
    for (int at = 0; at < target.length; at++) {
      target[at] += source[at];
    }
  }

  private double[] sumsAt(int index) {
    double[] parts = sums[index];
    if (parts == null) {
      parts = new double[layout.dimension()];
      sums[index] = parts;
    }
    return parts;
  }

  private boolean touched(int cluster) {
    int weightGrids = layout.weightGrids().length;
    int valueGrids = layout.valueGrids().length;
    return counts[cluster] != 0
        || Arrays.stream(weights, cluster * weightGrids, (cluster + 1) * weightGrids)
            .anyMatch(part -> part != 0)
        || Arrays.stream(sums, cluster * valueGrids, (cluster + 1) * valueGrids)
            .anyMatch(Objects::nonNull);
  }

  /**
   * Leaves out the clusters that no row touched, and the zeros of sparse data, which are most of
   * its sums.
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(counts.length);
    int[] touched = IntStream.range(0, counts.length).filter(this::touched).toArray();
    out.writeObject(touched);
    int weightGrids = layout.weightGrids().length;
    int valueGrids = layout.valueGrids().length;
    for (int cluster : touched) {
      out.writeLong(counts[cluster]);
      for (int at = cluster * weightGrids; at < (cluster + 1) * weightGrids; at++) {
        out.writeDouble(weights[at]);
      }
      for (int at = cluster * valueGrids; at < (cluster + 1) * valueGrids; at++) {
        double[] parts = sums[at];
        out.writeObject(
            parts != null && layout.sparse()
                ? new DenseBlock(parts.length, parts).toSparse()
                : parts);
      }
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    allocate(in.readInt());
    int weightGrids = layout.weightGrids().length;
    int valueGrids = layout.valueGrids().length;
    for (int cluster : (int[]) in.readObject()) {
      counts[cluster] = in.readLong();
      for (int at = cluster * weightGrids; at < (cluster + 1) * weightGrids; at++) {
        weights[at] = in.readDouble();
      }
      for (int at = cluster * valueGrids; at < (cluster + 1) * valueGrids; at++) {
        Object parts = in.readObject();
        sums[at] = parts instanceof Block row ? row.row(0) : (double[]) parts;
      }
    }
  }
}
