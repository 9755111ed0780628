package dev.covey.core.internal.neighbors;

import dev.covey.core.internal.math.Simd;
import java.lang.invoke.MethodHandles;

/**
 * Exact searches in one {@link BoxTree}. It holds scratch space, so each thread needs its own.
 *
 * <p>Above three dimensions a leaf is first scanned in floats, with the limit widened by a bound on
 * their rounding. What passes is measured again in doubles, so neither the floats nor the vector
 * width can change an answer.
 */
public final class Search {
  /** Receives the points found around a query. */
  public interface Visitor {
    /** Takes a point and its reduced distance; returns the limit for the rest of the search. */
    double visit(int point, double distance);
  }

  private static final TileScan SCAN =
      Simd.choose(MethodHandles.lookup(), "VectorTileScan", TileScan.class, new ScalarTileScan());

  /** Twice the relative rounding error of a float. */
  private static final double FLOAT_ERROR = 0x1p-23;

  private static final double FLOAT_UNDERFLOW = 1e-35;
  private static final double FLOAT_SAFE_LENGTH = 1e18;

  /** Above this, a leaf's box rules out too few queries to pay for asking it. */
  private static final int BOX_TEST_DIMENSION = 12;

  /** For this few points, measuring each costs less than a scan. */
  private static final int FEW = 2;

  private final BoxTree tree;
  private final float[] offsets;
  private final float[] scratch = new float[TileScan.PADDING];
  private long measured;

  public Search(BoxTree tree) {
    this.tree = tree;
    this.offsets = new float[tree.dimension()];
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
    long found = 0;
    int from = tree.from(leaf);
    if (tree.dimension() == 2 && tree.norm() == Norm.SQUARES) {
      return among & withinInPlane(query[at], query[at + 1], from, tree.to(leaf), limit);
    }
    for (long rest = candidates(query, at, leaf, among, limit); rest != 0; rest &= rest - 1) {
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
    if (!tree.tiled() || Long.bitCount(among) <= FEW) {
      return among;
    }
    Norm norm = tree.norm();
    double radius = norm.length(limit);
    double across = norm.length(tree.diameter(leaf));
    if (radius + across > FLOAT_SAFE_LENGTH) {
      return among;
    }
    // A point's offset is at most "across" long, and that of a query in reach "radius" longer.
    double widened = radius + FLOAT_ERROR * (2 * across + radius);
    double loose = norm.add(0, widened) * (1 + (offsets.length + 4) * FLOAT_ERROR);
    for (int axis = 0; axis < offsets.length; axis++) {
      offsets[axis] = (float) (query[at + axis] - tree.corner(leaf, axis));
    }
    int from = tree.from(leaf);
    int count = tree.to(leaf) - from;
    float bound = (float) (loose + FLOAT_UNDERFLOW);
    return among
        & SCAN.scan(norm, offsets, tree.tiles(), from * offsets.length, count, bound, scratch);
  }
}
