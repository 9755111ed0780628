package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import org.jspecify.annotations.Nullable;

/**
 * The nearest of {@link ManyCenters} to each row of a block, with all that helps to follow them
 * from pass to pass.
 */
public final class Tracker {
  final Probes probes;

  /** The distances that the first search had to measure. */
  final long measured;

  private final DatedBounds bounds;

  /** Only codes that are much smaller than the rows are kept. The others are quickly made again. */
  private final @Nullable Codes kept;

  /** Finds so many nearest centres of every row. Only one can be followed. */
  public Tracker(CodedSearch centers, DenseBlock block, int count) {
    kept = centers.lens().projects() ? centers.lens().code(block, centers.coded().kernel) : null;
    probes = Probes.empty(block.rows(), count);
    bounds = new DatedBounds(block.rows(), centers.coded().groups, centers.lens());
    CodeScan scan = new CodeScan(centers, block, codes(centers, block), probes, bounds);
    scan.survey();
    scan.settle();
    measured = scan.measured;
  }

  public int nearest(int row) {
    return probes.centers()[row];
  }

  /**
   * Allows for a move of the centres, and returns how many pairs of a row and a centre it scored.
   */
  public long follow(CodedSearch centers, Drifts moved, DenseBlock block) {
    for (int row = 0; row < block.rows(); row++) {
      if (moved.lately(nearest(row))) {
        probes.squares()[row] = centers.coded().gauge.atMost(block, row, nearest(row));
      }
    }
    bounds.advance(moved.ofGroups(centers), moved.mostAge());
    CodeScan scan = new CodeScan(centers, block, codes(centers, block), probes, bounds);
    scan.settle();
    return scan.scored;
  }

  private RowCodes codes(CodedSearch centers, DenseBlock block) {
    return kept != null
        ? RowCodes.kept(kept)
        : RowCodes.whole(centers.lens(), block, centers.coded().kernel);
  }
}
