package dev.covey.core.internal.overview;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A pass with a tally for each cluster of a sorted list, and a last one for the rows of all other
 * clusters.
 */
abstract class GroupPass implements Pass<GroupTally[]> {
  final FeatureSet selection;

  /** The group of cluster c is at c + 1, since noise is -1. */
  private final int[] groupOfCluster;

  private final int others;

  GroupPass(FeatureSet selection, int[] clusters) {
    this.selection = selection;
    others = clusters.length;
    groupOfCluster = new int[Arrays.stream(clusters).max().orElse(-1) + 2];
    Arrays.fill(groupOfCluster, others);
    for (int group = 0; group < clusters.length; group++) {
      groupOfCluster[clusters[group] + 1] = group;
    }
  }

  abstract GroupTally empty(int group);

  abstract void addRow(
      GroupTally tally, int group, Block block, int row, double[] values, double[] coordinates);

  @Override
  public final GroupTally[] zero() {
    return IntStream.rangeClosed(0, others).mapToObj(this::empty).toArray(GroupTally[]::new);
  }

  @Override
  public final void add(GroupTally[] tallies, Block block) {
    int[] clusters = Objects.requireNonNull(block.clusters());
    double[] values = new double[selection.size()];
    double[] buffer = new double[selection.width()];
    for (int row = 0; row < block.rows(); row++) {
      if (block.weight(row) > 0) {
        int group =
            clusters[row] + 1 < groupOfCluster.length ? groupOfCluster[clusters[row] + 1] : others;
        selection.read(block, row, values);
        tallies[group].weight += block.weight(row);
        addRow(tallies[group], group, block, row, values, selection.coordinates(values, buffer));
      }
    }
  }

  @Override
  public final GroupTally[] merge(GroupTally[] left, GroupTally[] right) {
    for (int group = 0; group < left.length; group++) {
      left[group].merge(right[group]);
    }
    return left;
  }
}
