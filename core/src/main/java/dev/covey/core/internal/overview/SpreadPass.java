package dev.covey.core.internal.overview;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.SquaredDistance;

/**
 * The second pass: each group's squared deviations from its mean, and its nearest and farthest
 * rows.
 */
final class SpreadPass extends GroupPass {
  static final int NEAREST = 0;
  static final int FARTHEST = 1;

  private static final int EXAMPLES = 3;

  private final double[][] means;

  SpreadPass(FeatureSet selection, int[] clusters, double[][] means) {
    super(selection, clusters);
    this.means = means;
  }

  @Override
  GroupTally empty(int group) {
    return new GroupTally(selection.width(), new Shortlist(EXAMPLES), new Shortlist(EXAMPLES));
  }

  @Override
  void addRow(
      GroupTally tally, int group, Block block, int row, double[] values, double[] coordinates) {
    double[] mean = means[group];
    addSquares(coordinates, mean, block.weight(row), tally.sums);
    double distance = SquaredDistance.dense(coordinates, 0, mean, 0, mean.length);
    tally.lists[NEAREST].offer(distance, block, row, values);
    tally.lists[FARTHEST].offer(-distance, block, row, values);
  }

  private static void addSquares(
      double[] coordinates, double[] mean, double weight, double[] sums) {
    for (int at = 0; at < sums.length; at++) {
      double difference = coordinates[at] - mean[at];
      sums[at] += weight * difference * difference;
    }
  }
}
