package dev.covey.core.internal.spanning;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.LeafWalk;
import dev.covey.core.internal.index.Search;
import dev.covey.core.internal.region.Region;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Finds, in one region, the nearest neighbours of the points of a tree, a leaf at a time. */
final class NeighborWalk extends LeafWalk {
  /** Is given the neighbours of a query, which last only for the call. */
  interface Receiver {
    void accept(int query, Neighbors neighbors);
  }

  private final BoxTree tree;
  private final long[] amounts;
  private final int width;
  private final Search search;
  private final Neighbors[] ofLeaf = new Neighbors[Long.SIZE];
  private final IntToDoubleFunction limits = this::limit;
  private int first;
  private double widest;

  NeighborWalk(BoxTree queries, Region region) {
    this(
        queries, region.tree, region.amounts, region.weighing.width(), region.weighing.threshold());
  }

  /** Takes so many amounts for each point of the tree, of which the first is its mass. */
  NeighborWalk(BoxTree queries, BoxTree tree, long[] amounts, int width, long threshold) {
    super(queries, tree);
    this.tree = tree;
    this.amounts = amounts;
    this.width = width;
    search = new Search(tree);
    Arrays.setAll(ofLeaf, unused -> new Neighbors(threshold));
  }

  /** How many distances it has computed. */
  long measured() {
    return search.measured();
  }

  /** Looks for each query's neighbours as far as its limit. */
  void findAll(IntToDoubleFunction limit, Receiver receiver) {
    for (int node = 0; node < queries.nodeCount(); node++) {
      if (queries.isLeaf(node)) {
        find(node, limit, receiver);
      }
    }
  }

  void find(int leaf, IntToDoubleFunction limit, Receiver receiver) {
    first = queries.from(leaf);
    int count = queries.to(leaf) - first;
    for (int place = 0; place < count; place++) {
      ofLeaf[place].reset(limit.applyAsDouble(first + place));
    }
    widen(count);
    walk(leaf);
    for (int place = 0; place < count; place++) {
      receiver.accept(first + place, ofLeaf[place]);
    }
  }

  private void widen(int count) {
    double most = 0;
    for (int place = 0; place < count; place++) {
      most = ofLeaf[place].reach() > most ? ofLeaf[place].reach() : most;
    }
    widest = most;
  }

  @Override
  protected double limit(int query) {
    return ofLeaf[query - first].reach();
  }

  @Override
  protected double widestLimit(int leaf, long open) {
    return widest;
  }

  @Override
  protected boolean takesWhole(int leaf, int node) {
    return false;
  }

  @Override
  protected long meet(int leaf, long open, int node, boolean whole) {
    search.prepare(queries, leaf, open, node, limits);
    for (long rest = nearLeaf(leaf, open, node); rest != 0; rest &= rest - 1) {
      int place = Long.numberOfTrailingZeros(rest);
      long near =
          search.nearPrepared(
              queries, leaf, first + place, node, tree.everyPoint(node), ofLeaf[place].reach());
      if (near != 0) {
        offer(place, tree.from(node), near);
      }
    }
    widen(queries.to(leaf) - first);
    return open;
  }

  private void offer(int place, int from, long near) {
    Neighbors neighbors = ofLeaf[place];
    int at = (first + place) * queries.dimension();
    for (long rest = near; rest != 0; rest &= rest - 1) {
      int point = from + Long.numberOfTrailingZeros(rest);
      double distance = tree.distance(queries.points(), at, point);
      if (distance < neighbors.reach()) {
        neighbors.add(distance, amounts[point * width], point);
      }
    }
  }
}
