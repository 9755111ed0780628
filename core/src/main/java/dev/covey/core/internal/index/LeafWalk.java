package dev.covey.core.internal.index;

/**
 * Takes a leaf of queries down a tree together, nearer boxes first, so that they share the tests on
 * boxes and meet each leaf while it is in the processor's cache. Masks are of the query leaf's
 * points; a query stays <em>open</em> until it needs no more neighbours.
 */
public abstract class LeafWalk {
  /** For more queries than this, it is quicker to find the gaps of a whole leaf. */
  private static final int MANY = 24;

  protected final BoxTree queries;
  private final LeafGaps gaps;
  private final BoxTree targets;

  protected LeafWalk(BoxTree queries, BoxTree targets) {
    this.queries = queries;
    this.targets = targets;
    gaps = new LeafGaps(queries);
  }

  /** The reduced distance that still matters to a query. */
  protected abstract double limit(int query);

  /** At least the limit of every open query of a leaf. */
  protected abstract double widestLimit(int leaf, long open);

  /** Whether a node can be met as a whole, without going down to its leaves. */
  protected abstract boolean takesWhole(int leaf, int node);

  /** Lets the open queries meet a leaf or a whole node, and returns those still open. */
  protected abstract long meet(int leaf, long open, int node, boolean whole);

  /** Walks every leaf of the queries. */
  public final void walkAll() {
    for (int node = 0; node < queries.nodeCount(); node++) {
      if (queries.isLeaf(node)) {
        walk(node);
      }
    }
  }

  /** Walks one leaf of the queries. */
  public final void walk(int leaf) {
    walk(leaf, queries.everyPoint(leaf));
  }

  /** Walks some points of a leaf. */
  public final void walk(int leaf, long open) {
    if (targets.size() > 0) {
      visit(leaf, open, 0, queries.gap(leaf, targets, 0));
    }
  }

  private long visit(int leaf, long open, int node, double gap) {
    if (open == 0 || gap > widestLimit(leaf, open)) {
      return open;
    }
    boolean whole = takesWhole(leaf, node);
    if (whole || targets.isLeaf(node)) {
      return meet(leaf, open, node, whole);
    }
    // A leaf of scattered queries has a box that prunes little, so ask each query itself.
    long near = targets.diameter(node) < queries.diameter(leaf) ? near(leaf, open, node) : open;
    int left = targets.left(node);
    int right = targets.right(node);
    double leftGap = queries.gap(leaf, targets, left);
    double rightGap = queries.gap(leaf, targets, right);
    boolean leftFirst = leftGap <= rightGap;
    long still = visit(leaf, near, leftFirst ? left : right, leftFirst ? leftGap : rightGap);
    still = visit(leaf, still, leftFirst ? right : left, leftFirst ? rightGap : leftGap);
    return (open & ~near) | still;
  }

  /** The open queries that are within their limits of a node's box. */
  private long near(int leaf, long open, int node) {
    double[] known = Long.bitCount(open) > MANY ? gaps.to(leaf, targets, node) : null;
    long near = 0;
    for (long rest = open; rest != 0; rest &= rest - 1) {
      int place = Long.numberOfTrailingZeros(rest);
      int query = queries.from(leaf) + place;
      double gap =
          known == null
              ? targets.gap(queries.points(), query * targets.dimension(), node)
              : known[place];
      near |= gap <= limit(query) ? Long.lowestOneBit(rest) : 0;
    }
    return near;
  }

  /** The same before a scan of tiles, in as few dimensions as make that worth asking. */
  protected final long nearLeaf(int leaf, long open, int node) {
    return targets.tiled() && targets.dimension() <= Search.BOX_TEST_DIMENSION
        ? near(leaf, open, node)
        : open;
  }
}
