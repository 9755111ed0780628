package dev.covey.core.internal.pairwise;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.PackedRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a method solves exactly. Equal rows are held once with their summed weight, and
 * rows are sorted by value, so that a solver sees the same problem however the input was arranged.
 */
public final class Sample {
  /** From this many features on, measuring a pair again costs more than looking it up. */
  private static final int COSTLY_DIMENSION = 160;

  private final Distance distance;
  private final Block drawn;
  private final boolean complete;
  private final int[] rowOfDrawn;

  /** For each distinct row, the drawn row that speaks for it: the one with the first id. */
  private final int[] spokesman;

  private final double[][] rows;
  private final double[] weights;

  /**
   * Collapses rows of positive weight.
   *
   * @param drawn for a precomputed table, tagged with each row's own column in place of a cluster
   * @param complete whether these are all the rows
   */
  Sample(Distance distance, Block drawn, boolean complete) {
    this.distance = distance;
    this.drawn = drawn;
    this.complete = complete;
    Comparator<Integer> byValue = (a, b) -> drawn.compare(a, drawn, b);
    List<Integer> sorted =
        IntStream.range(0, drawn.rows())
            .boxed()
            .sorted(byValue.thenComparing(row -> Objects.toString(drawnId(row))))
            .toList();
    rowOfDrawn = new int[drawn.rows()];
    int[] firsts = new int[drawn.rows()];
    StableSums sums = new StableSums(drawn.rows());
    int count = 0;
    for (int row : sorted) {
      if (count == 0 || byValue.compare(firsts[count - 1], row) != 0) {
        firsts[count++] = row;
      }
      rowOfDrawn[row] = count - 1;
      sums.add(count - 1, drawn.weight(row));
    }
    spokesman = Arrays.copyOf(firsts, count);
    rows =
        Arrays.stream(spokesman)
            .mapToObj(row -> PackedRows.of(drawn, row))
            .toArray(double[][]::new);
    weights = Arrays.copyOf(sums.toArray(), count);
  }

  public Distance distance() {
    return distance;
  }

  /** Whether every row of positive weight is here. */
  public boolean complete() {
    return complete;
  }

  /** Whether distances are worth storing even if each is needed only once or twice. */
  public boolean costly() {
    return distance.isCustom()
        || (drawn.dimension() >= COSTLY_DIMENSION && !distance.is(Metric.PRECOMPUTED));
  }

  /** Whether the rows are {@link PackedRows}, and so give no coordinates. */
  public boolean sparse() {
    return drawn instanceof SparseBlock;
  }

  /** The number of distinct rows. */
  public int size() {
    return rows.length;
  }

  public double[] row(int row) {
    return rows[row];
  }

  public double[] weights() {
    return weights;
  }

  /** The first id, in alphabetical order, among the copies of a distinct row. */
  public @Nullable String id(int row) {
    return drawnId(spokesman[row]);
  }

  /** What {@link Distance#to(double[][])} needs of a row, and so what a model must keep of it. */
  public double[] anchor(int row) {
    return distance.is(Metric.PRECOMPUTED)
        ? new double[] {Objects.requireNonNull(drawn.clusters())[spokesman[row]]}
        : rows[row];
  }

  public double[][] anchors() {
    return anchors(IntStream.range(0, size()).toArray());
  }

  public double[][] anchors(int[] chosen) {
    double[][] anchors = new double[chosen.length][];
    for (int at = 0; at < chosen.length; at++) {
      anchors[at] = anchor(chosen[at]);
    }
    return anchors;
  }

  /** A new layout of all the distinct rows. */
  public DenseTargets targets() {
    return distance.to(anchors());
  }

  /** For each row as drawn, copies included, its distinct row. In input order, if all fitted. */
  public int[] rowOfDrawn() {
    return rowOfDrawn;
  }

  /** The id of a row as drawn. */
  public @Nullable String drawnId(int drawnRow) {
    TextColumn ids = drawn.ids();
    return ids == null ? null : ids.get(drawnRow);
  }

  /** The distinct row with the values of a row of a dense block, or -1. */
  public int indexOf(Block block, int row) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = drawn.compare(spokesman[middle], block, row);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** The numbers of the distinct rows in a random order. */
  public int[] shuffled(long seed) {
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingLong(row -> Hashes.combine(seed, row)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** So many distinct rows at random, or all of them, in rising order. */
  public int[] choose(int size, long seed) {
    return Arrays.stream(shuffled(seed)).limit(size).sorted().toArray();
  }

  /** The sample of some distinct rows. They are given in rising order, which they keep. */
  public Sample part(int[] chosen) {
    if (chosen.length == size()) {
      return this;
    }
    Block part = drawn.select(Arrays.stream(chosen).map(row -> spokesman[row]).toArray());
    double[] summed = Arrays.stream(chosen).mapToDouble(row -> weights[row]).toArray();
    return new Sample(distance, part.withTags(part.tags().withWeights(summed)), false);
  }
}
