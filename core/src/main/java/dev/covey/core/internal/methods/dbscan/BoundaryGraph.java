package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.region.Parcel;
import dev.covey.core.internal.shard.Shards;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the components of the graph of boundary clusters without gathering it in one place.
 *
 * <p>Regions with neighbouring numbers are neighbours in space. Each group of 16 settles the edges
 * inside it and hands up only those that leave it, to a group of 16 such groups, and so on; the
 * names then come back down. The number of rounds depends on the number of regions alone, never on
 * the shape of a cluster.
 */
final class BoundaryGraph {
  private static final int FAN_IN = 16;

  private BoundaryGraph() {}

  /** Addresses edges for {@link #roots}. */
  static Stream<Parcel> edges(Map<Long, Long> edges) {
    Parcel.Sorter sorter = new Parcel.Sorter();
    edges.forEach((a, b) -> address(sorter, a, b, FAN_IN));
    return sorter.parcels();
  }

  /** Tells each region, in pairs of ids, the least id that each of its clusters is joined to. */
  static Shards<Parcel> roots(Shards<Parcel> edges, int regions) {
    return solve(edges, regions, FAN_IN);
  }

  /** Takes edges addressed to groups of {@code span} regions, and answers the groups below. */
  private static Shards<Parcel> solve(Shards<Parcel> edges, int regions, long span) {
    Shards<Group> groups =
        Parcel.deliver(edges, groups(regions, span))
            .transform((group, mail) -> Stream.of(new Group(group, span, mail)));
    Shards<Parcel> names =
        span >= regions
            ? groups.expand(group -> group.down(Map.of()))
            : groups.receive(
                solve(groups.expand(Group::up), regions, span * FAN_IN),
                (group, mail) -> group.down(ClusterSets.read(mail)));
    return Parcel.deliver(names, groups(regions, span / FAN_IN));
  }

  private static int groups(int regions, long span) {
    return (int) ((regions + span - 1) / span);
  }

  private static int groupOf(long id, long span) {
    return (int) (ClusterSets.region(id) / span);
  }

  /** An edge goes to the groups of both its ends. */
  private static void address(Parcel.Sorter sorter, long a, long b, long span) {
    sorter.add(groupOf(a, span), a, b);
    if (groupOf(b, span) != groupOf(a, span)) {
      sorter.add(groupOf(b, span), a, b);
    }
  }

  private static final class Group {
    private final int number;
    private final long span;
    private final Map<Long, Long> roots;
    private final List<long[]> leaving = new ArrayList<>();

    Group(int number, long span, Stream<Parcel> mail) {
      this.number = number;
      this.span = span;
      ClusterSets sets = new ClusterSets();
      mail.forEach(
          parcel -> {
            for (int at = 0; at < parcel.values.length; at += 2) {
              long a = parcel.values[at];
              long b = parcel.values[at + 1];
              if (inside(a) && inside(b)) {
                sets.join(a, b);
              } else {
                leaving.add(new long[] {a, b});
              }
            }
          });
      this.roots = sets.roots();
    }

    /** The edges that leave, each sent by one of its ends, and what ties them to their roots. */
    Stream<Parcel> up() {
      Parcel.Sorter sorter = new Parcel.Sorter();
      Set<Long> tied = new HashSet<>();
      for (long[] edge : leaving) {
        if (inside(edge[0])) {
          address(sorter, edge[0], edge[1], span * FAN_IN);
        }
        long end = inside(edge[0]) ? edge[0] : edge[1];
        Long root = roots.get(end);
        if (root != null && tied.add(end)) {
          address(sorter, end, root, span * FAN_IN);
        }
      }
      return sorter.parcels();
    }

    Stream<Parcel> down(Map<Long, Long> above) {
      Map<Long, Long> names = new HashMap<>(above);
      roots.forEach((id, root) -> names.put(id, above.getOrDefault(root, root)));
      Parcel.Sorter sorter = new Parcel.Sorter();
      names.forEach((id, name) -> sorter.add(groupOf(id, span / FAN_IN), id, name));
      return sorter.parcels();
    }

    private boolean inside(long id) {
      return groupOf(id, span) == number;
    }
  }
}
