package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Each cluster's row count, weight and weighted sum of rows, without rounding error.
 *
 * <p>Every value is cut into parts on the survey's grids, where sums are exact. So the order of the
 * rows cannot matter, and a row can be taken out again: an iteration only reports rows that moved.
 */
public final class ClusterSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Survey survey;
  private final long[] counts;
  private final double[] weights;

  /** Per cluster, feature by feature and then grid by grid; null until the cluster is touched. */
  private transient double[] @Nullable [] sums;

  public ClusterSums(Survey survey, int k) {
    this.survey = survey;
    counts = new long[k];
    weights = new double[k * survey.weightGrids().length];
    sums = new double[k][];
  }

  /** Puts a row into a cluster, or with a sign of -1 takes it out. */
  public void add(int cluster, Block block, int row, int sign) {
    counts[cluster] += sign;
    double weight = sign * block.weight(row);
    deposit(weight, survey.weightGrids(), weights, cluster);
    double[] target = sumsOf(cluster);
    double[] grids = survey.valueGrids();
    double[] values = block.values();
    int start = block.start(row);
    int end = block.start(row + 1);
    if (block instanceof SparseBlock sparse) {
      for (int at = start; at < end; at++) {
        deposit(weight * values[at], grids, target, sparse.features()[at]);
      }
    } else {
      for (int at = start; at < end; at++) {
        deposit(weight * values[at], grids, target, at - start);
      }
    }
  }

  /** Rounding to even is symmetric, so a value and its negation leave opposite parts. */
  private static void deposit(double value, double[] grids, double[] target, int index) {
    double rest = value;
    for (int grid = 0; grid < grids.length; grid++) {
      double part = (rest + grids[grid]) - grids[grid];
      target[index * grids.length + grid] += part;
      rest -= part;
    }
  }

  public void merge(ClusterSums other) {
    Arrays.setAll(counts, cluster -> counts[cluster] + other.counts[cluster]);
    addTo(weights, other.weights);
    for (int cluster = 0; cluster < sums.length; cluster++) {
      double[] theirs = other.sums[cluster];
      if (theirs != null) {
        addTo(sumsOf(cluster), theirs);
      }
    }
  }

  public long count(int cluster) {
    return counts[cluster];
  }

  public double weight(int cluster) {
    return collect(weights, cluster, survey.weightGrids().length);
  }

  /** The weighted mean of a cluster that has some weight. */
  public double[] mean(int cluster) {
    double weight = weight(cluster);
    double[] parts = sumsOf(cluster);
    double[] mean = new double[survey.dimension()];
    int grids = survey.valueGrids().length;
    for (int feature = 0; feature < mean.length; feature++) {
      mean[feature] = collect(parts, feature, grids) / weight;
    }
    return mean;
  }

  private static double collect(double[] parts, int index, int grids) {
    double sum = 0;
    for (int grid = grids - 1; grid >= 0; grid--) {
      sum += parts[index * grids + grid];
    }
    return sum;
  }

  private static void addTo(double[] target, double[] source) {
    for (int at = 0; at < target.length; at++) {
      target[at] += source[at];
    }
  }

  private double[] sumsOf(int cluster) {
    double[] parts = sums[cluster];
    if (parts == null) {
      parts = new double[survey.dimension() * survey.valueGrids().length];
      sums[cluster] = parts;
    }
    return parts;
  }

  /** Leaves out the zeros, which are most of the sums of sparse data. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    for (double[] parts : sums) {
      BitSet used = new BitSet();
      for (int at = 0; parts != null && at < parts.length; at++) {
        if (parts[at] != 0) {
          used.set(at);
        }
      }
      long[] words = used.toLongArray();
      ByteBuffer bytes = ByteBuffer.allocate(8 * (words.length + used.cardinality()));
      Arrays.stream(words).forEach(bytes::putLong);
      for (int at = used.nextSetBit(0); parts != null && at >= 0; at = used.nextSetBit(at + 1)) {
        bytes.putDouble(parts[at]);
      }
      out.writeInt(words.length);
      out.writeInt(bytes.capacity());
      out.write(bytes.array());
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    sums = new double[counts.length][];
    for (int cluster = 0; cluster < counts.length; cluster++) {
      long[] words = new long[in.readInt()];
      ByteBuffer bytes = ByteBuffer.allocate(in.readInt());
      in.readFully(bytes.array());
      Arrays.setAll(words, word -> bytes.getLong());
      BitSet used = BitSet.valueOf(words);
      for (int at = used.nextSetBit(0); at >= 0; at = used.nextSetBit(at + 1)) {
        sumsOf(cluster)[at] = bytes.getDouble();
      }
    }
  }
}
