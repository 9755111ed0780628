package dev.covey.core.internal.index;

import java.util.Arrays;

/**
 * The nearest point of a tree to each of many queries, within a limit.
 *
 * <p>In few dimensions each query searches alone. In many, a search meets so many leaves that it
 * pays to index the queries too; each first looks in its own leaf, which settles those that are
 * points of the tree.
 */
public final class NearestSearch {
  /** No point is within the limit. */
  public static final int NONE = -1;

  /** Settles a tie between two points of the tree. */
  public interface Preference {
    boolean prefers(int point, int other);
  }

  private final BoxTree tree;
  private final Search search;
  private final Preference preference;
  private final int[] best;
  private final double[] limits;

  private NearestSearch(BoxTree tree, int queries, double limit, Preference preference) {
    this.tree = tree;
    this.search = new Search(tree);
    this.preference = preference;
    this.best = new int[queries];
    this.limits = new double[queries];
    Arrays.fill(best, NONE);
    Arrays.fill(limits, limit);
  }

  /** For each row-major query, the number of its nearest point, or {@link #NONE}. */
  public static int[] find(BoxTree tree, double[] queries, double limit, Preference preference) {
    NearestSearch nearest =
        new NearestSearch(tree, queries.length / tree.dimension(), limit, preference);
    if (tree.dimension() <= Search.BOX_TEST_DIMENSION) {
      nearest.oneByOne(queries, limit);
    } else if (tree.size() > 0) {
      nearest.together(queries);
    }
    return nearest.best;
  }

  private void oneByOne(double[] queries, double limit) {
    // In the grid's order, a search finds most of its path still in the processor's cache.
    CellGrid grid = CellGrid.of(tree.norm(), queries, tree.dimension(), limit);
    int[] order = grid == null ? Rows.all(best.length) : grid.order();
    double[] sorted = Rows.pick(queries, tree.dimension(), order);
    int[] query = {0};
    Search.Visitor visitor = (point, distance) -> offer(query[0], point, distance);
    for (; query[0] < best.length; query[0]++) {
      search.around(sorted, query[0] * tree.dimension(), limit, visitor);
    }
    int[] found = best.clone();
    for (int place = 0; place < order.length; place++) {
      best[order[place]] = found[place];
    }
  }

  private void together(double[] queries) {
    for (int query = 0; query < best.length; query++) {
      int at = query * tree.dimension();
      int node = 0;
      while (!tree.isLeaf(node)) {
        boolean left =
            tree.gap(queries, at, tree.left(node)) <= tree.gap(queries, at, tree.right(node));
        node = left ? tree.left(node) : tree.right(node);
      }
      offerAll(
          query,
          queries,
          at,
          node,
          search.within(queries, at, node, tree.everyPoint(node), limits[query]));
    }
    int[] open = Rows.where(best.length, query -> limits[query] >= 0);
    BoxTree indexed =
        BoxTree.of(tree.norm(), Rows.pick(queries, tree.dimension(), open), tree.dimension(), 0);
    new Walk(indexed, Rows.pick(open, indexed.sources())).walkAll();
  }

  private void offerAll(int query, double[] points, int at, int leaf, long found) {
    for (long rest = found; rest != 0; rest &= rest - 1) {
      int point = tree.from(leaf) + Long.numberOfTrailingZeros(rest);
      offer(query, point, tree.distance(points, at, point));
    }
  }

  /** Returns the query's new limit, which is negative once nothing can be nearer. */
  private double offer(int query, int point, double distance) {
    if (distance < limits[query]
        || (distance == limits[query]
            && (best[query] == NONE || preference.prefers(point, best[query])))) {
      best[query] = point;
      limits[query] = distance == 0 ? -1 : distance;
    }
    return limits[query];
  }

  private final class Walk extends LeafWalk {
    private final int[] originals;

    Walk(BoxTree queries, int[] originals) {
      super(queries, tree);
      this.originals = originals;
    }

    @Override
    protected double limit(int query) {
      return limits[originals[query]];
    }

    @Override
    protected double widestLimit(int leaf, long open) {
      double widest = 0;
      for (long rest = open; rest != 0; rest &= rest - 1) {
        double limit = limit(queries.from(leaf) + Long.numberOfTrailingZeros(rest));
        widest = limit > widest ? limit : widest;
      }
      return widest;
    }

    @Override
    protected boolean takesWhole(int leaf, int node) {
      return false;
    }

    @Override
    protected long meet(int leaf, long open, int node, boolean whole) {
      search.prepare(queries, leaf, open, node, this::limit);
      long still = 0;
      for (long rest = open; rest != 0; rest &= rest - 1) {
        int query = queries.from(leaf) + Long.numberOfTrailingZeros(rest);
        long found =
            search.withinPrepared(queries, leaf, query, node, tree.everyPoint(node), limit(query));
        offerAll(originals[query], queries.points(), query * tree.dimension(), node, found);
        still |= limit(query) >= 0 ? Long.lowestOneBit(rest) : 0;
      }
      return still;
    }
  }
}
