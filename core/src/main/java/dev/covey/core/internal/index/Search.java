package dev.covey.core.internal.index;

import java.util.function.IntToDoubleFunction;

/**
 * Exact searches in one {@link BoxTree}. It holds scratch space, so each thread needs its own.
 *
 * <p>Above three dimensions a leaf first passes a {@link Screen} in floats. What passes is measured
 * again in doubles, so neither the floats nor the vector width can change an answer.
 */
public final class Search {
  /** Receives the points found around a query. */
  public interface Visitor {
    /** Takes a point and its reduced distance; returns the limit for the rest of the search. */
    double visit(int point, double distance);
  }

  /** Above this, a leaf's box rules out too few queries to pay for asking it. */
  static final int BOX_TEST_DIMENSION = 12;

  /** For this few points, measuring each costs less than a scan. */
  public static final int FEW = 2;

  private final BoxTree tree;
  private final Screen screen;
  private final long[] screened = new long[Long.SIZE];
  private boolean together;
  private long measured;

  public Search(BoxTree tree) {
    this.tree = tree;
    this.screen = new Screen(tree);
  }

  /** How many distances this search has computed, roughly or exactly. */
  public long measured() {
    return measured;
  }

  /** Of the points {@code among} in a leaf, the mask of those within the limit of a query. */
  public long within(double[] query, int at, int leaf, long among, double limit) {
    if (tree.dimension() <= BOX_TEST_DIMENSION && tree.gap(query, at, leaf) > limit) {
      return 0;
    }
    if (tree.dimension() == 2 && tree.norm() == Norm.SQUARES) {
      return among & withinInPlane(query[at], query[at + 1], tree.from(leaf), tree.to(leaf), limit);
    }
    return confirm(query, at, leaf, candidates(query, at, leaf, among, limit), limit);
  }

  /**
   * Announces that the {@code open} points of a leaf of queries will be asked about a leaf, each
   * with its limit.
   */
  public void prepare(
      BoxTree queries, int queryLeaf, long open, int leaf, IntToDoubleFunction limit) {
    together = tree.dimension() > BOX_TEST_DIMENSION && Long.bitCount(open) > FEW;
    if (together) {
      measured += (long) Long.bitCount(open) * (tree.to(leaf) - tree.from(leaf));
      screen.many(queries.points(), queries.from(queryLeaf), open, leaf, limit, screened);
    }
  }

  /** {@link #within} for a query that was just prepared, at the same limit or a lower one. */
  public long withinPrepared(
      BoxTree queries, int queryLeaf, int query, int leaf, long among, double limit) {
    int at = query * tree.dimension();
    return together
        ? confirm(
            queries.points(), at, leaf, among & screened[query - queries.from(queryLeaf)], limit)
        : within(queries.points(), at, leaf, among, limit);
  }

  /**
   * As {@link #withinPrepared}, for a caller that measures what it gets: a few may be too far. The
   * box of a tile is left to {@link LeafWalk#nearLeaf}.
   */
  public long nearPrepared(
      BoxTree queries, int queryLeaf, int query, int leaf, long among, double limit) {
    if (together) {
      return among & screened[query - queries.from(queryLeaf)];
    }
    double[] points = queries.points();
    int at = query * tree.dimension();
    if (!tree.tiled() && tree.gap(points, at, leaf) > limit) {
      return 0;
    }
    return tree.dimension() == 2 && tree.norm() == Norm.SQUARES
        ? among & withinInPlane(points[at], points[at + 1], tree.from(leaf), tree.to(leaf), limit)
        : candidates(points, at, leaf, among, limit);
  }

  private long confirm(double[] query, int at, int leaf, long candidates, double limit) {
    long found = 0;
    int from = tree.from(leaf);
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      found |= atMost(tree.distance(query, at, from + bit), limit) << bit;
    }
    return found;
  }

  /** Visits the points within a limit that the visitor may lower, nearer boxes first. */
  public void around(double[] query, int at, double limit, Visitor visitor) {
    if (tree.size() > 0 && tree.gap(query, at, 0) <= limit) {
      descend(query, at, 0, limit, visitor);
    }
  }

  private double descend(double[] query, int at, int node, double start, Visitor visitor) {
    double limit = start;
    if (tree.isLeaf(node)) {
      long rest = candidates(query, at, node, tree.everyPoint(node), limit);
      for (; rest != 0; rest &= rest - 1) {
        int point = tree.from(node) + Long.numberOfTrailingZeros(rest);
        double distance = tree.distance(query, at, point);
        if (distance <= limit) {
          limit = visitor.visit(point, distance);
        }
      }
      return limit;
    }
    double left = tree.gap(query, at, tree.left(node));
    double right = tree.gap(query, at, tree.right(node));
    boolean leftFirst = left <= right;
    if ((leftFirst ? left : right) <= limit) {
      limit = descend(query, at, leftFirst ? tree.left(node) : tree.right(node), limit, visitor);
    }
    if ((leftFirst ? right : left) <= limit) {
      limit = descend(query, at, leftFirst ? tree.right(node) : tree.left(node), limit, visitor);
    }
    return limit;
  }

  private long withinInPlane(double x, double y, int from, int to, double limit) {
    double[] points = tree.points();
    long found = 0;
    for (int point = to - 1; point >= from; point--) {
      double across = x - points[2 * point];
      double up = y - points[2 * point + 1];
      found = found << 1 | atMost(across * across + up * up, limit);
    }
    measured += to - from;
    return found;
  }

  /** 1 if the distance is at most the limit and 0 if not, without a branch to mispredict. */
  private static long atMost(double distance, double limit) {
    return ~Double.doubleToRawLongBits(limit - distance) >>> 63;
  }

  /** Drops from {@code among} some points that are surely beyond the limit. */
  private long candidates(double[] query, int at, int leaf, long among, double limit) {
    measured += Long.bitCount(among);
    return tree.tiled() && Long.bitCount(among) > FEW
        ? among & screen.one(query, at, leaf, limit)
        : among;
  }
}
