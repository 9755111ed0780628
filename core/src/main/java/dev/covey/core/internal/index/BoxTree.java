package dev.covey.core.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Points in an order that keeps neighbours together, under a binary tree of tight bounding boxes.
 * In up to three dimensions the nodes are blocks of a {@link CellGrid}; above that, and inside a
 * crowded cell, they come from k-d splits (Friedman, Bentley and Finkel 1977).
 *
 * <p>Points are numbered in the tree's order. Node 0 is the root; a tree with no points has no
 * nodes. A leaf holds at most 64 points, so any set of them is a bit mask. Immutable.
 */
public final class BoxTree implements Serializable {
  private static final long serialVersionUID = 1;

  /** Leaves are larger where they are scanned with vector instructions. */
  private static final int PLAIN_LEAF = 24;

  private static final int TILED_LEAF = Long.SIZE;

  private final Norm norm;
  private final int dimension;
  private final double[] points;
  private final int[] sources;
  private final int[] nodes;
  private final double[] boxes;
  private final double[] diameters;
  private final float[] tiles;

  private BoxTree(Norm norm, int dimension, double[] points, int[] sources, TreeShape shape) {
    this.norm = norm;
    this.dimension = dimension;
    this.points = points;
    this.sources = sources;
    this.nodes = shape.finish();
    this.boxes = new double[2 * dimension * nodeCount()];
    this.diameters = new double[nodeCount()];
    this.tiles = new float[tiled() ? points.length + TileScan.PADDING : 0];
    for (int node = nodeCount() - 1; node >= 0; node--) {
      fit(node);
    }
  }

  /**
   * Indexes row-major points, which are copied.
   *
   * @param limit the reduced distance that searches will use, or 0 if it is not known; it affects
   *     only their speed
   */
  public static BoxTree of(Norm norm, double[] points, int dimension, double limit) {
    CellGrid grid = limit > 0 ? CellGrid.of(norm, points, dimension, limit) : null;
    int[] order = grid == null ? Rows.all(points.length / dimension) : grid.order();
    return inOrder(norm, points, dimension, order, grid);
  }

  /** The same without copies, and whatever the order of the points. */
  public static BoxTree ofDistinct(Norm norm, DistinctOrder all, double limit) {
    CellGrid full = limit > 0 ? CellGrid.of(norm, all.points, all.dimension, limit) : null;
    CellGrid grid = full == null ? null : full.distinct(all);
    return inOrder(
        norm, all.points, all.dimension, grid == null ? all.byHash() : grid.order(), grid);
  }

  private static BoxTree inOrder(
      Norm norm, double[] points, int dimension, int[] order, @Nullable CellGrid grid) {
    double[] sorted = Rows.pick(points, dimension, order);
    Splitter splitter = new Splitter(sorted, order, dimension);
    IntBinaryOperator split =
        (from, to) -> {
          int line = grid == null ? -1 : grid.split(from, to);
          return line < 0 ? splitter.split(from, to) : line;
        };
    TreeShape shape = new TreeShape();
    if (order.length > 0) {
      grow(shape, 0, order.length, leafSize(dimension), split);
    }
    return new BoxTree(norm, dimension, sorted, order, shape);
  }

  /** The tree of some of these points, in linear time. Its sources are this tree's numbers. */
  public BoxTree subset(IntPredicate keep) {
    return subset(Rows.where(size(), keep));
  }

  /** The same, of the points with these ascending numbers. */
  public BoxTree subset(int[] kept) {
    TreeShape shape = new TreeShape();
    if (kept.length > 0) {
      prune(shape, 0, kept, 0, kept.length);
    }
    return new BoxTree(norm, dimension, Rows.pick(points, dimension, kept), kept, shape);
  }

  public Norm norm() {
    return norm;
  }

  public int dimension() {
    return dimension;
  }

  public int size() {
    return sources.length;
  }

  /** The coordinates, row-major in the tree's order. Not a copy. */
  public double[] points() {
    return points;
  }

  /** For each point, its index in what the tree was built from. Not a copy. */
  public int[] sources() {
    return sources;
  }

  public int nodeCount() {
    return nodes.length / TreeShape.FIELDS;
  }

  public int from(int node) {
    return nodes[node * TreeShape.FIELDS];
  }

  public int to(int node) {
    return nodes[node * TreeShape.FIELDS + 1];
  }

  public int left(int node) {
    return node + 1;
  }

  public int right(int node) {
    return nodes[node * TreeShape.FIELDS + 2];
  }

  public boolean isLeaf(int node) {
    return right(node) == 0;
  }

  /** The mask of all the points of a leaf; bit 0 is its first point. */
  public long everyPoint(int leaf) {
    return -1L >>> (Long.SIZE - (to(leaf) - from(leaf)));
  }

  /** The box around all the points, of which there are some. */
  public double[] box() {
    return Arrays.copyOf(boxes, 2 * dimension);
  }

  /** An upper bound on the reduced distance between two points of a node. */
  public double diameter(int node) {
    return diameters[node];
  }

  /** A lower bound on the reduced distance from this node's points to the other's. */
  public double gap(int node, BoxTree other, int otherNode) {
    return norm.gap(boxes, boxAt(node), other.boxes, boxAt(otherNode), dimension);
  }

  /** Whether the boxes alone show every point of one node within reach of all of the other. */
  public boolean allWithin(int node, BoxTree other, int otherNode, double limit) {
    // Boxes that are more than twice the reach across cannot qualify, which saves most tests.
    return diameters[node] <= 4 * limit
        && other.diameters[otherNode] <= 4 * limit
        && norm.span(boxes, boxAt(node), other.boxes, boxAt(otherNode), dimension) <= limit;
  }

  /** A lower bound on the reduced distance from the query at an offset to a node's points. */
  public double gap(double[] query, int at, int node) {
    return norm.toBox(query, at, boxes, boxAt(node), dimension);
  }

  /** The reduced distance from the query at an offset to a point. */
  public double distance(double[] query, int at, int point) {
    return norm.between(query, at, points, point * dimension, dimension);
  }

  /** Whether the leaves also exist as tiles for a {@link TileScan}. */
  boolean tiled() {
    return dimension > CellGrid.MAX_DIMENSION;
  }

  float[] tiles() {
    return tiles;
  }

  /**
   * Writes a point as tiles hold it: from the corner of a leaf's box, so that floats lose little.
   */
  void offsets(double[] point, int at, int leaf, float[] offsets) {
    int corner = boxAt(leaf);
    for (int axis = 0; axis < offsets.length; axis++) {
      offsets[axis] = (float) (point[at + axis] - boxes[corner + axis]);
    }
  }

  double low(int node, int axis) {
    return boxes[boxAt(node) + axis];
  }

  double high(int node, int axis) {
    return boxes[boxAt(node) + dimension + axis];
  }

  private int boxAt(int node) {
    return 2 * dimension * node;
  }

  private static int leafSize(int dimension) {
    return dimension > CellGrid.MAX_DIMENSION ? TILED_LEAF : PLAIN_LEAF;
  }

  private static void grow(TreeShape shape, int from, int to, int leaf, IntBinaryOperator split) {
    int node = shape.add(from, to);
    if (to - from > leaf) {
      int middle = split.applyAsInt(from, to);
      grow(shape, from, middle, leaf, split);
      shape.startRightOf(node);
      grow(shape, middle, to, leaf, split);
    }
  }

  private void prune(TreeShape shape, int node, int[] kept, int from, int to) {
    if (to - from <= leafSize(dimension)) {
      shape.add(from, to);
      return;
    }
    int found = Arrays.binarySearch(kept, from, to, from(right(node)));
    int middle = found < 0 ? -found - 1 : found;
    if (middle == from || middle == to) {
      prune(shape, middle == from ? right(node) : left(node), kept, from, to);
      return;
    }
    int copy = shape.add(from, to);
    prune(shape, left(node), kept, from, middle);
    shape.startRightOf(copy);
    prune(shape, right(node), kept, middle, to);
  }

  private void fit(int node) {
    int at = boxAt(node);
    if (isLeaf(node)) {
      Boxes.fit(points, from(node), to(node), dimension, boxes, at);
      if (tiled()) {
        tile(node);
      }
    } else {
      int left = boxAt(left(node));
      int right = boxAt(right(node));
      for (int low = 0; low < dimension; low++) {
        int high = dimension + low;
        boxes[at + low] = Math.min(boxes[left + low], boxes[right + low]);
        boxes[at + high] = Math.max(boxes[left + high], boxes[right + high]);
      }
    }
    diameters[node] = norm.between(boxes, at + dimension, boxes, at, dimension);
  }

  private void tile(int leaf) {
    int from = from(leaf);
    int count = to(leaf) - from;
    float[] offsets = new float[dimension];
    for (int point = 0; point < count; point++) {
      offsets(points, (from + point) * dimension, leaf, offsets);
      for (int axis = 0; axis < dimension; axis++) {
        tiles[from * dimension + axis * count + point] = offsets[axis];
      }
    }
  }
}
