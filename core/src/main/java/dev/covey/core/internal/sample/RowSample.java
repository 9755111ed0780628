package dev.covey.core.internal.sample;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.TextColumn;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.math.StableSums;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A uniform sample of rows, usually in one pass: those whose hashes are lowest.
 *
 * <p>A row's identity is its values with its id, class and cluster, where it has them. Rows that
 * are the same in all of these share one draw and come back as one row with their summed weight, so
 * copies and weights give the same sample. Rows of weight 0 are left out.
 *
 * @param block the rows in random order, so that every prefix is a sample too; weights are set
 * @param complete whether every row of positive weight is in it
 */
public record RowSample(Block block, boolean complete) {
  /** The rows that are drawn beyond the size, in standard deviations of their number. */
  private static final double SPARE = 6;

  private static final int LEAST_SPARE = 100;

  /** Draws up to {@code size} distinct rows, as floats if the points are. */
  public static RowSample draw(Points points, int size, long seed) {
    return draw(points, size, seed, true);
  }

  /**
   * As {@link #draw}, with a row's values as its whole identity. Only weights come back, with rows
   * of doubles.
   */
  public static RowSample ofValues(Points points, int size, long seed) {
    return draw(points, size, seed, false);
  }

  /** As {@link #ofValues}, of blocks that go by once. Empty if no row has weight. */
  public static Optional<Block> ofValues(Stream<Block> blocks, int size, long seed) {
    Drawing drawing = new Drawing(size, seed, false, Long.MAX_VALUE);
    Reservoir reservoir = drawing.zero();
    blocks.forEach(block -> drawing.add(reservoir, block));
    return reservoir.sample(true);
  }

  private static RowSample draw(Points points, int size, long seed, boolean tagged) {
    if (points instanceof LocalPoints local
        && local.blocks().size() == 1
        && points.rows() <= size) {
      return new RowSample(
          new Drawing(size, seed, tagged, Long.MAX_VALUE).whole(local.blocks().get(0)), true);
    }
    // Hashes are uniform, so the lowest lie below this unless most rows are copies or weightless.
    double share = (size + SPARE * Math.sqrt(size) + LEAST_SPARE) / Math.max(1, points.rows());
    long guess = share < 0.5 ? (long) (Long.MIN_VALUE * (1 - 2 * share)) : Long.MAX_VALUE;
    Reservoir reservoir = points.aggregate(new Drawing(size, seed, tagged, guess));
    Optional<Block> drawn = reservoir.sample(tagged);
    if (guess < Long.MAX_VALUE && reservoir.threshold() == guess) {
      reservoir = points.aggregate(new Drawing(size, seed, tagged, Long.MAX_VALUE));
      drawn = reservoir.sample(tagged);
    }
    Block empty = new DenseBlock(points.dimension(), new double[0]);
    return new RowSample(
        drawn.orElse(points.sparse() ? empty.toSparse() : empty),
        reservoir.threshold() == Long.MAX_VALUE);
  }

  private record Drawing(int size, long seed, boolean tagged, long threshold)
      implements Pass<Reservoir> {
    @Override
    public Reservoir zero() {
      return new Reservoir(size, threshold);
    }

    @Override
    public void add(Reservoir reservoir, Block source) {
      Block block = tagged ? source : source.withTags(RowTags.NONE.withWeights(source.weights()));
      reservoir.offer(block, row -> key(block, row));
    }

    @Override
    public Reservoir merge(Reservoir left, Reservoir right) {
      return left.merge(right);
    }

    /** What a reservoir would hold of a block that is within the size, found by one sort. */
    Block whole(Block source) {
      Block block = tagged ? source : source.withTags(RowTags.NONE.withWeights(source.weights()));
      int[] rows = Rows.where(block.rows(), row -> block.weight(row) > 0);
      long[] keys = new long[rows.length];
      for (int at = 0; at < keys.length; at++) {
        keys[at] = key(block, rows[at]);
      }
      int[] order = Ranks.ofHashes(keys);
      int[] firsts = new int[rows.length];
      double[] weights = new double[rows.length];
      int count = 0;
      for (int from = 0, to = 1; from < order.length; from = to++) {
        while (to < order.length && keys[order[to]] == keys[order[from]]) {
          to++;
        }
        firsts[count] = rows[order[from]];
        weights[count++] =
            to == from + 1
                ? block.weight(rows[order[from]])
                : weight(block, Rows.pick(rows, Arrays.copyOfRange(order, from, to)));
      }
      Block drawn =
          tagged
              ? block.selectCompact(Arrays.copyOf(firsts, count))
              : block.select(Arrays.copyOf(firsts, count));
      return drawn.withTags(drawn.tags().withWeights(Arrays.copyOf(weights, count)));
    }

    private static double weight(Block block, int[] copies) {
      StableSums sum = new StableSums(1);
      for (int row : copies) {
        sum.add(0, block.weight(row));
      }
      return sum.get(0);
    }

    private long key(Block block, int row) {
      long key =
          withText(
              withText(Hashes.combine(seed, block.hash(row)), block.ids(), row),
              block.classes(),
              row);
      int[] clusters = block.clusters();
      return clusters == null ? key : Hashes.combine(key, clusters[row]);
    }

    private static long withText(long key, @Nullable TextColumn column, int row) {
      return column == null ? key : column.hash(key, row);
    }
  }
}
