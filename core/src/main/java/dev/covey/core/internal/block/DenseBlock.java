package dev.covey.core.internal.block;

import dev.covey.core.internal.math.Hashes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows stored one after another: feature j of row i is at {@code i * dimension + j}. */
public final class DenseBlock extends Block {
  private static final long serialVersionUID = 1L;

  /** From here on, keeping the hashes adds at most a sixteenth to the memory. */
  private static final int LEAST_FEATURES_TO_KEEP_HASHES = 16;

  private final double[] values;
  private transient volatile long @Nullable [] hashes;

  public DenseBlock(int dimension, double[] values) {
    this(dimension, values, RowTags.NONE);
  }

  public DenseBlock(int dimension, double[] values, RowTags tags) {
    super(values.length / dimension, dimension, tags);
    this.values = values;
  }

  /** Packs one or more rows of equal length. */
  public static DenseBlock of(double[]... rows) {
    int dimension = rows[0].length;
    double[] values = new double[Math.multiplyExact(rows.length, dimension)];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, values, row * dimension, dimension);
    }
    return new DenseBlock(dimension, values);
  }

  static DenseBlock join(List<? extends Block> blocks, RowTags tags) {
    double[] values =
        new double
            [Math.toIntExact(blocks.stream().mapToLong(block -> block.start(block.rows())).sum())];
    int filled = 0;
    for (Block block : blocks) {
      System.arraycopy(block.values(), 0, values, filled, block.start(block.rows()));
      filled += block.start(block.rows());
    }
    return new DenseBlock(blocks.get(0).dimension(), values, tags);
  }

  public double[][] toRows() {
    return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public int start(int row) {
    return row * dimension();
  }

  @Override
  public double[] row(int row) {
    return Arrays.copyOfRange(values, start(row), start(row + 1));
  }

  @Override
  public long hash(int row) {
    if (dimension() < LEAST_FEATURES_TO_KEEP_HASHES) {
      return hashOf(row);
    }
    long[] known = hashes;
    if (known == null) {
      known = IntStream.range(0, rows()).mapToLong(this::hashOf).toArray();
      hashes = known;
    }
    return known[row];
  }

  private long hashOf(int row) {
    int start = start(row);
    long sum = 0;
    for (int feature = 0; feature < dimension(); feature++) {
      sum += Hashes.ofCell(feature, values[start + feature]);
    }
    return Hashes.mix(sum);
  }

  @Override
  public int compare(int row, Block other, int otherRow) {
    double[] theirs = other.values();
    for (int feature = 0; feature < dimension(); feature++) {
      double left = values[start(row) + feature];
      double right = theirs[start(otherRow) + feature];
      if (left != right) {
        return left < right ? -1 : 1;
      }
    }
    return 0;
  }

  @Override
  public DenseBlock select(int... chosen) {
    double[] copy = new double[Math.multiplyExact(chosen.length, dimension())];
    for (int row = 0; row < chosen.length; row++) {
      System.arraycopy(values, start(chosen[row]), copy, start(row), dimension());
    }
    return new DenseBlock(dimension(), copy, tags().select(chosen));
  }

  @Override
  public DenseBlock withTags(RowTags replacement) {
    DenseBlock tagged = new DenseBlock(dimension(), values, replacement);
    tagged.hashes = hashes;
    return tagged;
  }

  @Override
  public DenseBlock toDense() {
    return this;
  }

  @Override
  public SparseBlock toSparse() {
    SparseBlock.Builder builder = new SparseBlock.Builder(dimension());
    for (int row = 0; row < rows(); row++) {
      for (int feature = 0; feature < dimension(); feature++) {
        builder.add(feature, values[start(row) + feature]);
      }
      builder.endRow();
    }
    return builder.build(tags());
  }
}
