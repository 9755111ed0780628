package dev.covey.core.internal.overview;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What one pass gathers of one group of rows: a weighted sum for each coordinate, and shortlists.
 */
final class GroupTally implements Serializable {
  final double[] sums;
  final Shortlist[] lists;
  double weight;

  GroupTally(int width, Shortlist... lists) {
    sums = new double[width];
    this.lists = lists;
  }

  void merge(GroupTally other) {
    weight += other.weight;
    for (int at = 0; at < sums.length; at++) {
      sums[at] += other.sums[at];
    }
    for (int list = 0; list < lists.length; list++) {
      lists[list].merge(other.lists[list]);
    }
  }

  double[] means() {
    return Arrays.stream(sums).map(sum -> weight > 0 ? sum / weight : 0).toArray();
  }
}
