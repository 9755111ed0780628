package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.LeafWalk;
import dev.covey.core.internal.index.Search;
import dev.covey.core.internal.math.Hashes;
import java.util.function.IntToDoubleFunction;

/**
 * One step of Borůvka's method on two trees (March, Ram and Gray 2010): the least edge from each
 * component of the guests to a host of another component. The first end of an edge is the guest.
 */
final class EdgeWalk extends LeafWalk {
  /**
   * The points that look for edges.
   *
   * @param slots where in the list of best edges each one's component has its place
   * @param floors at most the length of any edge that a point can find; the walk raises them
   */
  record Guests(BoxTree tree, double[] cores, int[] components, int[] slots, double[] floors) {}

  private final double[] cores;
  private final int[] components;
  private final int[] slots;
  private final double[] floors;
  private final Hosts hosts;
  private final Edges best;
  private final Search search;
  private final IntToDoubleFunction limits = this::limit;

  // Of the guests of the current leaf that are still looking.
  private long looking;
  private int common;
  private double widest;
  private double longest;

  /** Only an edge that precedes the one in its slot replaces it. */
  EdgeWalk(Guests guests, Hosts hosts, Edges best) {
    super(guests.tree, hosts.tree);
    cores = guests.cores;
    components = guests.components;
    slots = guests.slots;
    floors = guests.floors;
    this.hosts = hosts;
    this.best = best;
    search = new Search(hosts.tree);
  }

  void findAll() {
    for (int node = 0; node < queries.nodeCount(); node++) {
      if (queries.isLeaf(node)) {
        find(node);
      }
    }
  }

  private void find(int leaf) {
    int first = queries.from(leaf);
    looking = queries.everyPoint(leaf);
    review(first);
    long started = looking;
    if (started != 0) {
      walk(leaf, started);
    }
    for (long rest = started; rest != 0; rest &= rest - 1) {
      int guest = first + Long.numberOfTrailingZeros(rest);
      double length = best.lengths[slots[guest]];
      floors[guest] = length > floors[guest] ? length : floors[guest];
    }
  }

  /** Drops the guests that cannot better their component's edge. */
  private void review(int first) {
    long still = 0;
    widest = 0;
    longest = 0;
    for (long rest = looking; rest != 0; rest &= rest - 1) {
      int guest = first + Long.numberOfTrailingZeros(rest);
      double length = best.lengths[slots[guest]];
      if (floors[guest] <= length) {
        common = still == 0 || common == components[guest] ? components[guest] : Hosts.MIXED;
        still |= Long.lowestOneBit(rest);
        double limit = limit(guest);
        widest = limit > widest ? limit : widest;
        longest = length > longest ? length : longest;
      }
    }
    looking = still;
  }

  @Override
  protected double limit(int guest) {
    int slot = slots[guest];
    return best.lengths[slot] == cores[guest] ? best.widestTie(slot) : best.lengths[slot];
  }

  @Override
  protected double widestLimit(int leaf, long open) {
    return widest;
  }

  /** A node that has no edge to offer is passed over as a whole. */
  @Override
  protected boolean takesWhole(int leaf, int node) {
    return hosts.leastCores[node] > longest
        || (common != Hosts.MIXED && hosts.nodeComponents[node] == common);
  }

  @Override
  protected long meet(int leaf, long open, int node, boolean whole) {
    long among = whole ? 0 : foreign(node);
    if (among == 0) {
      return open & looking;
    }
    int first = queries.from(leaf);
    long hopeful = 0;
    for (long rest = nearLeaf(leaf, open & looking, node); rest != 0; rest &= rest - 1) {
      int guest = first + Long.numberOfTrailingZeros(rest);
      if (components[guest] != hosts.nodeComponents[node]
          && hosts.leastCores[node] <= best.lengths[slots[guest]]) {
        hopeful |= Long.lowestOneBit(rest);
      }
    }
    search.prepare(queries, leaf, Long.bitCount(among) > Search.FEW ? hopeful : 0, node, limits);
    boolean bettered = false;
    for (long rest = hopeful; rest != 0; rest &= rest - 1) {
      int guest = first + Long.numberOfTrailingZeros(rest);
      if (floors[guest] <= best.lengths[slots[guest]]) {
        long near = search.nearPrepared(queries, leaf, guest, node, among, limit(guest));
        bettered |= near != 0 && offer(guest, hosts.tree.from(node), near);
      }
    }
    if (bettered) {
      review(first);
    }
    return open & looking;
  }

  /**
   * The hosts of a leaf that some guest may have an edge to. Often a stray point is the only one.
   */
  private long foreign(int leaf) {
    if (common == Hosts.MIXED) {
      return hosts.tree.everyPoint(leaf);
    }
    long foreign = 0;
    for (int host = hosts.tree.to(leaf) - 1; host >= hosts.tree.from(leaf); host--) {
      foreign =
          foreign << 1 | (hosts.components[host] != common && hosts.cores[host] <= longest ? 1 : 0);
    }
    return foreign;
  }

  private boolean offer(int guest, int from, long near) {
    int slot = slots[guest];
    int dimension = queries.dimension();
    boolean bettered = false;
    for (long rest = near; rest != 0; rest &= rest - 1) {
      int host = from + Long.numberOfTrailingZeros(rest);
      if (hosts.components[host] == components[guest] || hosts.cores[host] > best.lengths[slot]) {
        continue;
      }
      double distance = hosts.tree.distance(queries.points(), guest * dimension, host);
      double length = larger(distance, larger(cores[guest], hosts.cores[host]));
      if (length > best.lengths[slot]) {
        continue;
      }
      long nearness = Edges.nearness(distance, length);
      if (best.follows(slot, length, nearness)) {
        long tie = Edges.tie(nearness, hash(queries, guest), hash(hosts.tree, host));
        if (best.follows(slot, length, tie)) {
          best.set(slot, guest, host, length, tie);
          bettered = true;
        }
      }
    }
    return bettered;
  }

  private static double larger(double first, double second) {
    return first > second ? first : second;
  }

  static long hash(BoxTree tree, int point) {
    return Hashes.ofPoint(tree.points(), point * tree.dimension(), tree.dimension());
  }
}
