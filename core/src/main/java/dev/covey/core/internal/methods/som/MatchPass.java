package dev.covey.core.internal.methods.som;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.methods.kmeans.ClusterSums;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import java.io.Serializable;

/** Gives each row to its best-matching unit, and sums the rows of each unit. */
record MatchPass(SumGrids grids, NearestCenter units) implements Pass<MatchPass.Matches> {
  /** The sums by unit, and the weighted sum of squared distances. */
  record Matches(ClusterSums sums, StableSums cost) implements Serializable {}

  @Override
  public Matches zero() {
    return new Matches(new ClusterSums(grids, units.centers().rows()), new StableSums(1));
  }

  @Override
  public void add(Matches matches, Block block) {
    int[] best = units.assign(block);
    for (int row = 0; row < best.length; row++) {
      matches.sums.add(best[row], block, row, 1);
      matches.cost.add(0, block.weight(row) * units.squaredDistance(block, row, best[row]));
    }
  }

  @Override
  public Matches merge(Matches left, Matches right) {
    left.sums.merge(right.sums);
    left.cost.merge(right.cost);
    return left;
  }
}
