package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.DenseNearestCenter;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Pass;
import java.io.Serializable;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Assigns rows to centres, and reports how that differs from their assignment to the previous ones.
 * A block that does not remember that assignment works it out again.
 *
 * @param number counts the passes of the fit
 * @param move null for the first pass, in which every row joins a cluster
 * @param kind of the bounds that rows keep
 * @param keepUnder the key under which the blocks keep what this pass measures, if they do
 */
record LloydPass(
    UUID fit,
    int number,
    SumGrids grids,
    NearestCenter centers,
    @Nullable Move move,
    RowBounds.Kind kind,
    @Nullable UUID keepUnder,
    Goal goal)
    implements Pass.Merging<LloydStatistics> {
  /** Below this, one more stage takes longer than sending the driver a few copies. */
  private static final int SMALL_BYTES = 1 << 20;

  private static final int PIECE_BYTES = 4 << 20;
  private static final int MOST_PIECES = 256;

  @Override
  public LloydStatistics zero() {
    return new LloydStatistics(
        new ClusterSums(grids, centers.centers().rows()), goal.farthestRows());
  }

  @Override
  public void add(LloydStatistics statistics, Block block) {
    RowBounds bounds = move == null ? join(statistics, block) : follow(statistics, block, move);
    if (goal.measure()) {
      measure(statistics, block, bounds.labels);
    }
    if (!goal.last()) {
      bounds.pass = number;
      block.scratch().put(fit, bounds);
    }
  }

  @Override
  public int pieces() {
    double bytes =
        (double) Double.BYTES
            * grids.valueGrids().length
            * centers.centers().start(centers.centers().rows());
    return bytes < SMALL_BYTES ? 0 : (int) Math.min(MOST_PIECES, Math.ceil(bytes / PIECE_BYTES));
  }

  @Override
  public LloydStatistics piece(LloydStatistics statistics, int index, int pieces) {
    return statistics.piece(index, pieces, goal.farthestRows());
  }

  private RowBounds join(LloydStatistics statistics, Block block) {
    RowBounds bounds = search(centers, block);
    statistics.searched += block.rows();
    for (int row = 0; row < block.rows(); row++) {
      statistics.changes.add(bounds.labels[row], block, row, 1);
    }
    return bounds;
  }

  private RowBounds follow(LloydStatistics statistics, Block block, Move step) {
    RowBounds remembered = block.scratch().take(fit, RowBounds.class);
    RowBounds bounds =
        remembered != null && remembered.pass == number - 1 ? remembered : search(step.from, block);
    statistics.searched +=
        bounds.follow(
            step,
            block,
            statistics.roomFor(block.rows()),
            (row, from, to) -> transfer(statistics, block, row, from, to));
    return bounds;
  }

  private RowBounds search(NearestCenter among, Block block) {
    RowBounds bounds =
        switch (kind) {
          case MARGIN -> new MarginBounds(block.rows());
          case GROUPS -> new GroupBounds(block.rows(), (DenseNearestCenter) among);
          case MANY -> new ManyBounds(block.rows());
        };
    bounds.start(among, block);
    return bounds;
  }

  private void transfer(LloydStatistics statistics, Block block, int row, int from, int to) {
    statistics.changes.add(from, block, row, -1);
    statistics.changes.add(to, block, row, 1);
    double saved =
        centers.squaredDistance(block, row, from) - centers.squaredDistance(block, row, to);
    statistics.totals.add(LloydStatistics.SAVED, block.weight(row) * saved);
  }

  private void measure(LloydStatistics statistics, Block block, int[] labels) {
    double[] squares = new double[labels.length];
    for (int row = 0; row < labels.length; row++) {
      double distance = centers.squaredDistance(block, row, labels[row]);
      squares[row] = distance;
      statistics.totals.add(LloydStatistics.COST, block.weight(row) * distance);
      if (distance > 0 && block.weight(row) > 0) {
        statistics.farthest.offer(-distance, block, row);
      }
    }
    if (keepUnder != null) {
      block.scratch().put(keepUnder, new CenterLabeler.Found(labels, squares));
    }
  }

  /** What a pass finds out besides the labels: the farthest rows, and the cost. */
  record Goal(int farthestRows, boolean measure, boolean last) implements Serializable {
    static final Goal STEP = new Goal(0, false, false);
    static final Goal FINISH = new Goal(0, true, true);

    Goal withCost() {
      return new Goal(farthestRows, true, last);
    }
  }
}
