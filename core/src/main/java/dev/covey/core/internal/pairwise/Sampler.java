package dev.covey.core.internal.pairwise;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.sample.RowSample;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The data as the quadratic methods see it.
 *
 * @param inOrder fetches all the blocks in input order; called only when they are few enough
 */
public record Sampler(Points points, Supplier<List<Block>> inOrder, Distance distance) {
  /** A guess, for the memory of a sample that has not been drawn yet. */
  private static final int VALUES_PER_SPARSE_ROW = 512;

  /** Whether its samples keep the rows sparse. */
  public boolean sparse() {
    return points.sparse() && distance.skipsZeros();
  }

  /** A sampler of rows in this JVM. */
  public static Sampler of(LocalPoints points, Distance distance) {
    return new Sampler(points, points::blocks, distance);
  }

  /** This sampler for its own points, or one for the local points that a sweep has made up. */
  public Sampler on(Points other) {
    return other == points ? this : of((LocalPoints) other, distance);
  }

  /** Takes all the rows if there are at most {@code size} per copy, or else so many at random. */
  public Sample draw(int size, Footprint footprint, long seed) {
    footprint.require(
        Math.min(size, points.rows()), sparse() ? VALUES_PER_SPARSE_ROW : points.dimension());
    int wanted = (int) Math.min(Integer.MAX_VALUE, (long) size * footprint.copies());
    Points source = points;
    Supplier<List<Block>> all = inOrder;
    if (distance.is(Metric.PRECOMPUTED)) {
      LocalPoints table = LocalPoints.of(DissimilarityTable.checked(this));
      source = table;
      all = table::blocks;
    }
    RowSample drawn =
        source.rows() <= wanted
            ? new RowSample(withWeight(Block.join(all.get())), true)
            : RowSample.draw(source, wanted, seed);

    return new Sample(
        distance, sparse() ? drawn.block() : drawn.block().toDense(), drawn.complete());
  }

  private static Block withWeight(Block block) {
    return block.select(
        IntStream.range(0, block.rows()).filter(r -> block.weight(r) > 0).toArray());
  }
}
