package dev.covey.core.internal.overview;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.math.Hashes;

/** The first pass: each group's sums, and a random sample of its rows. */
final class MeansPass extends GroupPass {
  /** Keeps this draw apart from those that the methods make from the same hashes. */
  private static final long STREAM = 0x7265706f7274L;

  private final int[] quotas;

  MeansPass(FeatureSet selection, int[] clusters, int[] quotas) {
    super(selection, clusters);
    this.quotas = quotas;
  }

  @Override
  GroupTally empty(int group) {
    return new GroupTally(
        selection.width(), new Shortlist(group < quotas.length ? quotas[group] : 1));
  }

  @Override
  void addRow(
      GroupTally tally, int group, Block block, int row, double[] values, double[] coordinates) {
    double weight = block.weight(row);
    double[] sums = tally.sums;
    for (int at = 0; at < sums.length; at++) {
      sums[at] += weight * coordinates[at];
    }
    tally.lists[0].offer(
        Hashes.uniform(Hashes.combine(STREAM, block.hash(row))), block, row, values);
  }
}
