package dev.covey.core.internal.sample;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Hashes;
import java.io.Serializable;
import java.util.TreeSet;

/**
 * A sample that stays where the rows are: those of positive weight whose values hash below a
 * threshold. Copies of a row are in it or out of it together.
 */
public record HashShare(long seed, double threshold) implements Serializable {
  /** The lowest so many hashes give the number of distinct rows to about 3%. */
  private static final int WITNESSES = 1024;

  /** About so many distinct rows, or all if there are fewer. Takes one pass. */
  public static HashShare of(Points points, long size, long seed) {
    TreeSet<Double> lowest = points.aggregate(new Lowest(seed));
    return new HashShare(seed, lowest.size() < WITNESSES ? 1 : lowest.last() / WITNESSES * size);
  }

  public boolean holds(Block block, int row) {
    return block.weight(row) > 0 && key(seed, block, row) <= threshold;
  }

  private static double key(long seed, Block block, int row) {
    return Hashes.uniform(Hashes.mix(seed + block.hash(row)));
  }

  private record Lowest(long seed) implements Pass<TreeSet<Double>> {
    @Override
    public TreeSet<Double> zero() {
      return new TreeSet<>();
    }

    @Override
    public void add(TreeSet<Double> lowest, Block block) {
      for (int row = 0; row < block.rows(); row++) {
        if (block.weight(row) > 0) {
          offer(lowest, key(seed, block, row));
        }
      }
    }

    @Override
    public TreeSet<Double> merge(TreeSet<Double> left, TreeSet<Double> right) {
      right.forEach(key -> offer(left, key));
      return left;
    }

    private static void offer(TreeSet<Double> lowest, double key) {
      if ((lowest.size() < WITNESSES || key < lowest.last())
          && lowest.add(key)
          && lowest.size() > WITNESSES) {
        lowest.pollLast();
      }
    }
  }
}
