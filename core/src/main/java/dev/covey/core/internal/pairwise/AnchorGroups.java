package dev.covey.core.internal.pairwise;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.Distance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Anchors in compact groups, each around a pivot that is one of them. The triangle inequality then
 * rules out whole groups. Since only the label of the nearest anchor is wanted, a group of the
 * label that is leading needs no search either: a row deep inside a cluster costs only the pivots.
 */
final class AnchorGroups {
  private static final int GROUP_SIZE = 256;

  /** Clusters with fewer anchors share groups, so that the groups stay few. */
  private static final int OWN_GROUPS_FROM = 24;

  private static final int MIXED = -1;
  private static final double ROUNDING = 1e-7;

  private record Group(int[] members, DenseTargets targets, int pivot, double radius, int label) {}

  private final Distance distance;
  private final double[][] anchors;
  private final int[] labels;
  private final List<Group> groups = new ArrayList<>();
  private final DenseTargets pivots;

  AnchorGroups(Distance distance, double[][] anchors, int[] labels) {
    this.distance = distance;
    this.anchors = anchors;
    this.labels = labels;
    int[] sizes = new int[Arrays.stream(labels).max().orElseThrow() + 1];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    Map<Integer, List<Integer>> byLabel = new TreeMap<>();
    for (int anchor = 0; anchor < labels.length; anchor++) {
      boolean own = distance.triangular() && sizes[labels[anchor]] >= OWN_GROUPS_FROM;
      byLabel.computeIfAbsent(own ? labels[anchor] : MIXED, key -> new ArrayList<>()).add(anchor);
    }
    byLabel.forEach((label, members) -> split(members.stream().mapToInt(m -> m).toArray(), label));
    pivots = targets(groups.stream().mapToInt(Group::pivot).toArray());
  }

  /** Halves the members along the line between two far ones until they are few enough. */
  private void split(int[] members, int label) {
    DenseTargets targets = targets(members);
    if (!distance.triangular()) {
      groups.add(new Group(members, targets, members[0], Double.POSITIVE_INFINITY, label));
      return;
    }
    double[] fromOne = lengths(members[farthest(lengths(members[0], targets))], targets);
    double[] fromOther = lengths(members[farthest(fromOne)], targets);
    if (members.length <= GROUP_SIZE) {
      int pivot = sortedBy(members, m -> Math.max(fromOne[m], fromOther[m]))[0];
      double[] fromPivot = lengths(pivot, targets);
      groups.add(new Group(members, targets, pivot, fromPivot[farthest(fromPivot)], label));
    } else {
      int[] along = sortedBy(members, m -> fromOne[m] - fromOther[m]);
      split(Arrays.copyOf(along, along.length / 2), label);
      split(Arrays.copyOfRange(along, along.length / 2, along.length), label);
    }
  }

  private static int[] sortedBy(int[] members, IntToDoubleFunction keyOfPosition) {
    return IntStream.range(0, members.length)
        .boxed()
        .sorted(Comparator.comparingDouble(keyOfPosition::applyAsDouble))
        .mapToInt(position -> members[position])
        .toArray();
  }

  private double[] lengths(int anchor, DenseTargets targets) {
    double[] out = new double[targets.size()];
    targets.distances(anchors[anchor], 0, out.length, out);
    return Arrays.stream(out).map(distance::length).toArray();
  }

  private static int farthest(double[] lengths) {
    return IntStream.range(0, lengths.length)
        .reduce((a, b) -> lengths[b] > lengths[a] ? b : a)
        .orElseThrow();
  }

  private DenseTargets targets(int[] members) {
    return distance.to(Arrays.stream(members).mapToObj(m -> anchors[m]).toArray(double[][]::new));
  }

  /** Labels rows [from, to). They go through the groups together, so each is fetched once. */
  void label(Block block, int from, int to, int[] clusters) {
    double[] scratch = new double[distance.triangular() ? GROUP_SIZE : anchors.length];
    List<Search> open = new ArrayList<>();
    for (int row = from; row < to; row++) {
      Search search = new Search(row, block.row(row));
      clusters[row] = labels[search.nearest];
      if (search.contested()) {
        search.scan(search.home, scratch);
        open.add(search);
      }
    }
    while (!open.isEmpty()) {
      for (int group = 0; group < groups.size(); group++) {
        for (Search search : open) {
          if (search.threatenedBy(group)) {
            search.scan(group, scratch);
          }
        }
      }
      open.forEach(search -> clusters[search.row] = labels[search.nearest]);
      open.removeIf(search -> !search.contested());
    }
  }

  /** The search for one row. */
  private final class Search {
    private final int row;
    private final double[] values;

    /** No member of a group is nearer than this; infinite once the group has been searched. */
    private final double[] floors = new double[groups.size()];

    private int home;
    private int nearest;
    private double least;

    Search(int row, double[] values) {
      this.row = row;
      this.values = values;
      pivots.distances(values, 0, floors.length, floors);
      least = floors[0];
      for (int group = 0; group < floors.length; group++) {
        if (floors[group] < least) {
          least = floors[group];
          home = group;
        }
        floors[group] = distance.length(floors[group]) * (1 - ROUNDING) - groups.get(group).radius;
      }
      nearest = groups.get(home).pivot;
    }

    boolean threatenedBy(int group) {
      return floors[group] <= distance.length(least)
          && floors[group] != Double.POSITIVE_INFINITY
          && groups.get(group).label != labels[nearest];
    }

    boolean contested() {
      for (int group = 0; group < floors.length; group++) {
        if (threatenedBy(group)) {
          return true;
        }
      }
      return false;
    }

    void scan(int group, double[] scratch) {
      int[] members = groups.get(group).members;
      groups.get(group).targets.distances(values, 0, members.length, scratch);
      for (int m = 0; m < members.length; m++) {
        if (scratch[m] <= least && (scratch[m] < least || members[m] < nearest)) {
          least = scratch[m];
          nearest = members[m];
        }
      }
      floors[group] = Double.POSITIVE_INFINITY;
    }
  }
}
