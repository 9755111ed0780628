package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.DenseNearestCenter;
import dev.covey.core.internal.centers.GroupDistances;
import dev.covey.core.internal.centers.NearestCenter;

/**
 * A bound for each row and group of centres, for dense rows so wide that one margin says too
 * little.
 */
final class GroupBounds extends PruningBounds {
  private final GroupDistances distances;

  GroupBounds(int rows, DenseNearestCenter centers) {
    super(rows);
    distances = new GroupDistances(rows, centers);
  }

  @Override
  int prune(Move move, Block block, int[] unsettled) {
    return distances.loosen((DenseNearestCenter) move.to, move.distances, labels, unsettled);
  }

  @Override
  void assign(NearestCenter centers, Block block, int[] rows, int[] nearest) {
    distances.search((DenseNearestCenter) centers, (DenseBlock) block, rows, nearest);
  }
}
