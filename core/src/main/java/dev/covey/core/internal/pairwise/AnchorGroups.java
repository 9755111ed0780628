package dev.covey.core.internal.pairwise;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.FloatScreen;
import dev.covey.core.internal.metric.PackedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Anchors in compact groups, each around a pivot that is one of them. The triangle inequality then
 * rules out whole groups. Since only the label of the nearest anchor is wanted, a group of the
 * label that is leading needs no search either: a row deep inside a cluster costs only the pivots.
 *
 * <p>Where clusters overlap in many dimensions, few groups are ruled out. Their members then pass a
 * {@link FloatScreen}, if the metric allows, before they are measured.
 */
final class AnchorGroups {
  private static final int GROUP_SIZE = 256;
  private static final int BATCH = 256;

  /** Clusters with fewer anchors share groups, so that the groups stay few. */
  private static final int OWN_GROUPS_FROM = 24;

  private static final int MIXED = -1;
  private static final double ROUNDING = 1e-7;

  /** With fewer features, the groups rule out nearly all, and a screen would not pay. */
  private static final int SCREENED_FROM = 4;

  /** In the screen, the members lie side by side from {@code first} on. */
  private record Group(
      int first, int[] members, DenseTargets targets, int pivot, double radius, int label) {
    int end() {
      return first + members.length;
    }
  }

  private final Distance distance;
  private final double[][] anchors;
  private final int[] labels;
  private final List<Group> groups = new ArrayList<>();
  private final DenseTargets pivots;

  /** An inverted index serves sparse anchors better than groups do. */
  private final boolean grouped;

  private final @Nullable FloatScreen screen;

  AnchorGroups(Distance distance, double[][] anchors, int[] labels) {
    this.distance = distance;
    this.anchors = anchors;
    this.labels = labels;
    grouped = distance.triangular() && !PackedRows.isPacked(anchors[0]);
    int[] sizes = new int[Arrays.stream(labels).max().orElseThrow() + 1];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    Map<Integer, List<Integer>> byLabel = new TreeMap<>();
    for (int anchor = 0; anchor < labels.length; anchor++) {
      boolean own = grouped && sizes[labels[anchor]] >= OWN_GROUPS_FROM;
      byLabel.computeIfAbsent(own ? labels[anchor] : MIXED, key -> new ArrayList<>()).add(anchor);
    }
    byLabel.forEach((label, members) -> split(members.stream().mapToInt(m -> m).toArray(), label));
    pivots = targets(groups.stream().mapToInt(Group::pivot).toArray());
    screen =
        grouped && distance.ofSquares() && anchors[0].length >= SCREENED_FROM
            ? new FloatScreen(
                rows(groups.stream().flatMapToInt(group -> Arrays.stream(group.members)).toArray()))
            : null;
  }

  /** Halves the members along the line between two far ones until they are few enough. */
  private void split(int[] members, int label) {
    DenseTargets targets = targets(members);
    int first = groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    if (!grouped) {
      groups.add(new Group(first, members, targets, members[0], Double.POSITIVE_INFINITY, label));
      return;
    }
    double[] fromOne = lengths(members[farthest(lengths(members[0], targets))], targets);
    double[] fromOther = lengths(members[farthest(fromOne)], targets);
    if (members.length <= GROUP_SIZE) {
      int pivot = sortedBy(members, m -> Math.max(fromOne[m], fromOther[m]))[0];
      double[] fromPivot = lengths(pivot, targets);
      groups.add(new Group(first, members, targets, pivot, fromPivot[farthest(fromPivot)], label));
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
    return distance.to(rows(members));
  }

  private double[][] rows(int[] members) {
    return Arrays.stream(members).mapToObj(m -> anchors[m]).toArray(double[][]::new);
  }

  /** The label of each row's nearest anchor. */
  int[] label(Block block) {
    int[] clusters = new int[block.rows()];
    double[] scratch = new double[grouped ? GROUP_SIZE : anchors.length];
    float[][] scores = screen == null ? new float[0][] : screen.newScores(FloatScreen.GROUP);
    List<RowSearch> open = new ArrayList<>();
    IntFunction<double[]> rows = PackedRows.like(anchors[0], block);
    for (int row = 0; row < clusters.length; row++) {
      RowSearch search = new RowSearch(row, rows.apply(row));
      clusters[row] = labels[search.nearest];
      if (search.contested()) {
        search.scan(search.home, scratch);
        open.add(search);
      }
      // A batch goes through the groups together, so that each is fetched once.
      if (open.size() == BATCH || row == clusters.length - 1) {
        settle(open, scratch, scores);
        open.forEach(settled -> clusters[settled.row] = labels[settled.nearest]);
        open.clear();
      }
    }
    return clusters;
  }

  private void settle(List<RowSearch> searches, double[] scratch, float[][] scores) {
    List<RowSearch> threatened = new ArrayList<>();
    // A new leader can put groups back in question that the one before it had excused.
    for (List<RowSearch> open = searches;
        !open.isEmpty();
        open = open.stream().filter(RowSearch::contested).toList()) {
      for (int group = 0; group < groups.size(); group++) {
        threatened.clear();
        for (RowSearch search : open) {
          if (search.threatenedBy(group)) {
            threatened.add(search);
          }
        }
        for (int from = 0; from < threatened.size(); from += FloatScreen.GROUP) {
          scan(
              group,
              threatened.subList(from, Math.min(threatened.size(), from + FloatScreen.GROUP)),
              scratch,
              scores);
        }
      }
    }
  }

  private void scan(int group, List<RowSearch> searches, double[] scratch, float[][] scores) {
    if (screen == null) {
      searches.forEach(search -> search.scan(group, scratch));
      return;
    }
    List<FloatScreen.Query> queries = new ArrayList<>(FloatScreen.GROUP);
    searches.forEach(search -> queries.add(search.query()));
    screen.score(queries, groups.get(group).first, groups.get(group).end(), scores);
    for (int at = 0; at < searches.size(); at++) {
      searches.get(at).scanScored(group, scores[at], scratch);
    }
  }

  /** The search for one row. */
  private final class RowSearch {
    private final int row;
    private final double[] values;

    /** No member of a group is nearer than this; infinite once the group has been searched. */
    private final double[] floors = new double[groups.size()];

    private int home;
    private int nearest;
    private double least;
    private FloatScreen.@Nullable Query query;

    RowSearch(int row, double[] values) {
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
        offer(members[m], scratch[m]);
      }
      floors[group] = Double.POSITIVE_INFINITY;
    }

    /** Measures only the members whose scores leave them a chance. */
    void scanScored(int number, float[] scores, double[] scratch) {
      Group group = groups.get(number);
      for (int at = nextChance(scores, group.first, group.end());
          at < group.end();
          at = nextChance(scores, at + 1, group.end())) {
        int m = at - group.first;
        group.targets.distances(values, m, m + 1, scratch);
        offer(group.members[m], scratch[m]);
      }
      floors[number] = Double.POSITIVE_INFINITY;
    }

    private int nextChance(float[] scores, int from, int to) {
      return FloatScreen.nextAtMost(scores, from, to, query().limit(distance.squares(least)));
    }

    FloatScreen.Query query() {
      if (query == null) {
        query = Objects.requireNonNull(screen).query(values);
      }
      return query;
    }

    private void offer(int anchor, double measured) {
      if (measured <= least && (measured < least || anchor < nearest)) {
        least = measured;
        nearest = anchor;
      }
    }
  }
}
