package dev.covey.core.internal.block;

import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.Vectors;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows stored one after another: feature j of row i is at {@code i * dimension + j}. A {@link
 * #compact} block holds floats, and gives the same answers.
 */
public final class DenseBlock extends Block {
  /** From here on, keeping the hashes adds at most a sixteenth to the memory. */
  private static final int LEAST_FEATURES_TO_KEEP_HASHES = 16;

  /** Narrower rows save too little room to be worth a division at every use. */
  private static final int LEAST_FEATURES_TO_DIVIDE = 16;

  private static final String HASHES = "hashes";
  private static final double[] NO_DOUBLES = {};

  private final double[] doubles;
  private final float @Nullable [] floats;

  /** For {@link #directions}: what each row's floats are divided by. */
  private final double @Nullable [] lengths;

  private transient volatile @Nullable WeakReference<double[]> widened;
  private transient volatile long @Nullable [] hashes;

  public DenseBlock(int dimension, double[] values) {
    this(dimension, values, RowTags.NONE);
  }

  public DenseBlock(int dimension, double[] values, RowTags tags) {
    this(dimension, values, null, null, tags);
  }

  private DenseBlock(
      int dimension,
      double[] doubles,
      float @Nullable [] floats,
      double @Nullable [] lengths,
      RowTags tags) {
    super((floats == null ? doubles.length : floats.length) / dimension, dimension, tags);
    this.doubles = doubles;
    this.floats = floats;
    this.lengths = lengths;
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
      System.arraycopy(block.borrowValues(), 0, values, filled, block.start(block.rows()));
      filled += block.start(block.rows());
    }
    return new DenseBlock(blocks.get(0).dimension(), values, tags);
  }

  static DenseBlock gather(List<Block> blocks, int[] chosen, boolean compact, RowTags tags) {
    int dimension = blocks.get(0).dimension();
    int[] ends = blocks.stream().mapToInt(Block::rows).toArray();
    for (int at = 1; at < ends.length; at++) {
      ends[at] += ends[at - 1];
    }
    int size = Math.multiplyExact(chosen.length, dimension);
    boolean divided = ((DenseBlock) blocks.get(0)).lengths != null;
    boolean narrow =
        compact
            && size > 0
            && blocks.stream()
                .map(DenseBlock.class::cast)
                .allMatch(block -> block.floats != null && (block.lengths != null) == divided);
    DenseBlock all =
        narrow
            ? new DenseBlock(
                dimension,
                NO_DOUBLES,
                new float[size],
                divided ? new double[chosen.length] : null,
                tags)
            : new DenseBlock(dimension, new double[size], tags);
    for (int row = 0; row < chosen.length; row++) {
      int found = Arrays.binarySearch(ends, chosen[row]);
      int at = found < 0 ? -found - 1 : found + 1;
      DenseBlock source = (DenseBlock) blocks.get(at);
      int from = chosen[row] - (ends[at] - source.rows());
      if (narrow) {
        System.arraycopy(source.floats, source.start(from), all.floats, all.start(row), dimension);
        if (all.lengths != null) {
          all.lengths[row] = source.divisor(from);
        }
      } else {
        source.copyRow(from, all.doubles, all.start(row));
      }
    }
    return all;
  }

  /** The plain mean of the rows, which must be one or more. */
  public double[] mean() {
    return mean(IntStream.range(0, rows()).toArray());
  }

  /** The plain mean of one or more rows. */
  public double[] mean(int[] chosen) {
    double[] mean = new double[dimension()];
    for (int row : chosen) {
      Vectors.addTo(mean, 1.0 / chosen.length, borrowRow(row), 0, mean.length);
    }
    return mean;
  }

  public double[][] toRows() {
    return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
  }

  @Override
  public double[] values() {
    return floats == null ? doubles : widened(floats);
  }

  /** The copy lasts until the next collection of garbage in which nobody is using it. */
  private double[] widened(float[] narrow) {
    WeakReference<double[]> known = widened;
    double[] values = known == null ? null : known.get();
    if (values == null) {
      values = new double[narrow.length];
      widenInto(values);
      widened = new WeakReference<>(values);
    }
    return values;
  }

  void widenInto(double[] into) {
    if (floats != null && lengths == null) {
      WideningKernel.BEST.copy(floats, 0, into, 0, floats.length);
    } else {
      IntStream.range(0, rows()).forEach(row -> copyRow(row, into, start(row)));
    }
  }

  /**
   * The rows at unit length, with the bits that {@code UnitLength} gives, and in no more room.
   * Empty unless they are wide rows of floats that all have a direction.
   */
  public Optional<DenseBlock> directions() {
    if (floats == null || lengths != null || dimension() < LEAST_FEATURES_TO_DIVIDE) {
      return Optional.empty();
    }
    double[] found = new double[rows()];
    for (int row = 0; row < found.length; row += 2) {
      measure(floats, row, Math.min(row + 1, found.length - 1), found);
    }
    return Arrays.stream(found).allMatch(length -> length > 0 && Double.isFinite(length))
        ? Optional.of(new DenseBlock(dimension(), NO_DOUBLES, floats, found, tags()))
        : Optional.empty();
  }

  /** Two rows at a time, since each addition has to wait for the one before it. */
  private void measure(float[] values, int row, int other, double[] into) {
    double ofRow = 0;
    double ofOther = 0;
    for (int at = start(row), gap = start(other) - at, end = start(row + 1); at < end; at++) {
      ofRow += (double) values[at] * values[at];
      ofOther += (double) values[at + gap] * values[at + gap];
    }
    into[row] = Math.sqrt(ofRow);
    into[other] = Math.sqrt(ofOther);
  }

  /** What a row's {@link #floats} are divided by: 1, or else their own length. */
  public double divisor(int row) {
    return lengths == null ? 1 : lengths[row];
  }

  /** The values times each row's {@link #divisor}, if they are held as floats. */
  public float @Nullable [] floats() {
    return floats;
  }

  @Override
  public double value(int at) {
    return floats == null
        ? doubles[at]
        : lengths == null ? floats[at] : floats[at] / lengths[at / dimension()];
  }

  @Override
  public double[] borrowValues() {
    return floats == null || floats.length > Widening.MOST_VALUES
        ? values()
        : Widening.ofBlock(lengths == null ? floats : lengths, this);
  }

  /** A row at the start of an array that is good until this thread borrows another row. */
  public double[] borrowRow(int row) {
    double[] values = Widening.rowOf(dimension());
    copyRow(row, values, 0);
    return values;
  }

  public void copyRow(int row, double[] into, int at) {
    if (floats == null) {
      System.arraycopy(doubles, start(row), into, at, dimension());
    } else if (lengths == null) {
      WideningKernel.BEST.copy(floats, start(row), into, at, dimension());
    } else {
      WideningKernel.BEST.divide(floats, start(row), lengths[row], into, at, dimension());
    }
  }

  @Override
  public DenseBlock compact() {
    if (doubles.length == 0 || (float) doubles[0] != doubles[0]) {
      return this;
    }
    float[] narrow = new float[doubles.length];
    for (int at = 0; at < narrow.length; at++) {
      narrow[at] = (float) doubles[at];
      if (narrow[at] != doubles[at]) {
        return this;
      }
    }
    return new DenseBlock(dimension(), NO_DOUBLES, narrow, null, tags());
  }

  @Override
  public int start(int row) {
    return row * dimension();
  }

  @Override
  public double[] row(int row) {
    double[] values = new double[dimension()];
    copyRow(row, values, 0);
    return values;
  }

  @Override
  public long hash(int row) {
    if (dimension() < LEAST_FEATURES_TO_KEEP_HASHES) {
      return hashOf(row);
    }
    long[] known = hashes;
    if (known == null) {
      known = sharedHashes();
      hashes = known;
    }
    return known[row];
  }

  /** A copy with other tags may have worked them out. */
  private long[] sharedHashes() {
    long[] shared = scratch().get(HASHES, long[].class);
    if (shared == null) {
      shared = new long[rows()];
      double[] values = new double[dimension()];
      for (int row = 0; row < shared.length; row++) {
        copyRow(row, values, 0);
        shared[row] = Hashes.ofPoint(values, 0, values.length);
      }
      scratch().put(HASHES, shared);
    }
    return shared;
  }

  private long hashOf(int row) {
    long sum = 0;
    for (int feature = 0; feature < dimension(); feature++) {
      sum += Hashes.ofCell(feature, value(start(row) + feature));
    }
    return Hashes.mix(sum);
  }

  @Override
  public int compare(int row, Block other, int otherRow) {

    for (int feature = 0; feature < dimension(); feature++) {
      double left = value(start(row) + feature);
      double right = other.value(start(otherRow) + feature);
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
      copyRow(chosen[row], copy, start(row));
    }
    return new DenseBlock(dimension(), copy, tags().select(chosen));
  }

  @Override
  public DenseBlock selectCompact(int... chosen) {
    return gather(List.of(this), chosen, true, tags().select(chosen));
  }

  @Override
  public DenseBlock withTags(RowTags replacement) {
    DenseBlock tagged = new DenseBlock(dimension(), doubles, floats, lengths, replacement);
    tagged.shareScratchOf(this);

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
        builder.add(feature, value(start(row) + feature));
      }
      builder.endRow();
    }
    return builder.build(tags());
  }
}
