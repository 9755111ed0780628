package dev.covey.core.internal.profile;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.math.Mergeable;
import dev.covey.core.internal.math.StableSums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and greatest value of each feature. Rows of weight 0, and NaN, are passed over. */
public final class Ranges implements Serializable, Mergeable<Ranges> {
  private final double[] minima;
  private final double[] maxima;

  /** How many sparse rows store each feature; the others hold a zero there. */
  private final long[] stored;

  /** Of the rows that do not weigh 1. The others are only counted, which is faster. */
  private final StableSums weight = new StableSums(1);

  private long rows;
  private long weightedRows;
  private long plainRows;
  private long sparseRows;
  private double largestWeight;

  public Ranges(int dimension) {
    minima = new double[dimension];
    maxima = new double[dimension];
    stored = new long[dimension];
    Arrays.fill(minima, Double.POSITIVE_INFINITY);
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
  }

  public static Pass<Ranges> pass(int dimension) {
    return new Finding(dimension);
  }

  /** The rows that weigh more than 0. */
  static Block withWeight(Block block) {
    double[] weights = block.weights();
    return weights == null || Arrays.stream(weights).allMatch(weight -> weight > 0)
        ? block
        : block.select(IntStream.range(0, block.rows()).filter(row -> weights[row] > 0).toArray());
  }

  public void add(Block all) {
    Block block = withWeight(all);
    rows += all.rows();
    weightedRows += block.rows();
    for (int row = 0; row < block.rows(); row++) {
      double rowWeight = block.weight(row);
      if (rowWeight == 1) {
        plainRows++;
      } else {
        weight.add(0, rowWeight);
      }
      largestWeight = rowWeight > largestWeight ? rowWeight : largestWeight;
    }
    if (block instanceof SparseBlock sparse) {
      addSparse(sparse);
    } else {
      addDense(block);
    }
  }

  private void addSparse(SparseBlock block) {
    sparseRows += block.rows();
    for (int at = 0; at < block.values().length; at++) {
      stored[block.features()[at]]++;
      include(block.features()[at], block.values()[at], block.values()[at]);
    }
  }

  private void addDense(Block block) {
    double[] values = block.borrowValues();
    int size = block.start(block.rows());
    double[] least = Strips.repeat(minima);
    double[] greatest = Strips.repeat(maxima);
    Strips strips = Strips.suiting(block);
    int step = least.length * Strips.AT_ONCE;
    for (int start = 0; start < size; start += step) {
      strips.widen(values, start, Math.min(start + step, size), 0, least, greatest);
    }
    for (int at = 0; at < least.length; at++) {
      include(at % minima.length, least[at], greatest[at]);
    }
  }

  private void include(int feature, double least, double greatest) {
    if (least < minima[feature]) {
      minima[feature] = least;
    }
    if (greatest > maxima[feature]) {
      maxima[feature] = greatest;
    }
  }

  /** Adds the other's rows to these, and returns these. */
  @Override
  public Ranges merge(Ranges other) {
    for (int feature = 0; feature < minima.length; feature++) {
      include(feature, other.minima[feature], other.maxima[feature]);
      stored[feature] += other.stored[feature];
    }
    weight.merge(other.weight);
    rows += other.rows;
    plainRows += other.plainRows;
    weightedRows += other.weightedRows;
    sparseRows += other.sparseRows;
    largestWeight = Math.max(largestWeight, other.largestWeight);
    return this;
  }

  public int dimension() {
    return minima.length;
  }

  /** All the rows, whatever they weigh. */
  public long rows() {
    return rows;
  }

  public double minimum(int feature) {
    // Adding zero turns -0.0 into 0.0: which of them was met first depends on the order.
    return (stored[feature] < sparseRows ? Math.min(0, minima[feature]) : minima[feature]) + 0.0;
  }

  public double maximum(int feature) {
    return (stored[feature] < sparseRows ? Math.max(0, maxima[feature]) : maxima[feature]) + 0.0;
  }

  public double totalWeight() {
    return weight.get(0) + plainRows;
  }

  /**
   * The size of the sample that the rows stand for. That is their total weight, unless the weights
   * are too small to be counts of copies, as when they add up to 1.
   */
  public double copies() {
    return Math.max(totalWeight(), weightedRows);
  }

  double largestWeight() {
    return largestWeight;
  }

  private record Finding(int dimension) implements Pass.Merging<Ranges> {
    @Override
    public Ranges zero() {
      return new Ranges(dimension);
    }

    @Override
    public void add(Ranges ranges, Block block) {
      ranges.add(block);
    }
  }
}
