package dev.covey.core.internal.methods.dbscan;

import dev.covey.core.internal.index.BoxTree;
import dev.covey.core.internal.index.Search;
import dev.covey.core.internal.math.UnionFind;
import java.util.Arrays;

/**
 * Joins the sets of core points that are within reach of each other, by walking pairs of boxes.
 *
 * <p>A node whose points are known to be in one set keeps an <em>anchor</em> in that set. Two
 * anchored nodes are finished at the first pair that joins them, and are never opened if something
 * else has. So a crowded cell costs time linear in its points.
 */
final class Linker {
  private static final int NONE = -1;

  private final UnionFind sets;
  private final double limit;

  Linker(UnionFind sets, double limit) {
    this.sets = sets;
    this.limit = limit;
  }

  /** A tree of core points, with the element of the sets that each one belongs to. */
  final class Side {
    private final BoxTree tree;
    private final int[] elements;
    private final int[] anchors;
    private final Search search;

    Side(BoxTree tree, int[] elements) {
      this.tree = tree;
      this.elements = elements;
      this.search = new Search(tree);
      this.anchors = new int[tree.nodeCount()];
      Arrays.fill(anchors, NONE);
      for (int node = anchors.length - 1; node >= 0; node--) {
        refresh(node);
      }
    }

    /** How many distances to these points have been computed. */
    long measured() {
      return search.measured();
    }

    /** Anchors a node if its points have come to be in one set. */
    private void refresh(int node) {
      if (anchors[node] != NONE) {
        return;
      }
      if (!tree.isLeaf(node)) {
        int left = anchors[tree.left(node)];
        anchors[node] = joined(left, anchors[tree.right(node)]) ? left : NONE;
        return;
      }
      int root = sets.find(elements[tree.from(node)]);
      for (int point = tree.from(node) + 1; point < tree.to(node); point++) {
        if (sets.find(elements[point]) != root) {
          return;
        }
      }
      anchors[node] = root;
    }

    /** Puts all the points of a node into an element's set. */
    private void fuse(int node, int element) {
      if (anchors[node] != NONE) {
        sets.union(anchors[node], element);
      } else if (tree.isLeaf(node)) {
        join(node, tree.everyPoint(node), element);
      } else {
        fuse(tree.left(node), element);
        fuse(tree.right(node), element);
      }
      anchors[node] = element;
    }

    private void join(int leaf, long points, int element) {
      for (long rest = points; rest != 0; rest &= rest - 1) {
        sets.union(element, elements[tree.from(leaf) + Long.numberOfTrailingZeros(rest)]);
      }
    }

    /** The mask of a leaf's points that are in an element's set. */
    private long members(int leaf, int element) {
      if (anchors[leaf] != NONE) {
        return joined(anchors[leaf], element) ? tree.everyPoint(leaf) : 0;
      }
      long members = 0;
      for (int point = tree.from(leaf); point < tree.to(leaf); point++) {
        members |= joined(elements[point], element) ? 1L << (point - tree.from(leaf)) : 0;
      }
      return members;
    }

    /** The mask of a leaf's points that belong to the largest set present in it. */
    private long largestSet(int leaf) {
      if (anchors[leaf] != NONE) {
        return tree.everyPoint(leaf);
      }
      int largest = sets.find(elements[tree.from(leaf)]);
      long members = 0;
      for (int point = tree.from(leaf); point < tree.to(leaf); point++) {
        int root = sets.find(elements[point]);
        if (sets.sizeOf(root) > sets.sizeOf(largest)) {
          largest = root;
          members = 0;
        }
        members |= root == largest ? 1L << (point - tree.from(leaf)) : 0;
      }
      if (members == tree.everyPoint(leaf)) {
        anchors[leaf] = largest;
      }
      return members;
    }
  }

  /** Joins every two points of one side that are within reach. */
  void link(Side side) {
    if (side.tree.size() > 0) {
      within(side, 0);
    }
  }

  /** Joins every point of one side to those of the other that are within reach. */
  void link(Side a, Side b) {
    if (a.tree.size() > 0 && b.tree.size() > 0) {
      across(a, 0, b, 0, a.tree.gap(0, b.tree, 0));
    }
  }

  private void within(Side side, int node) {
    BoxTree tree = side.tree;
    if (tree.diameter(node) <= limit) {
      side.fuse(node, side.elements[tree.from(node)]);
      return;
    }
    if (tree.isLeaf(node)) {
      flood(side, node);
    } else {
      int left = tree.left(node);
      int right = tree.right(node);
      within(side, left);
      within(side, right);
      across(side, left, side, right, tree.gap(left, tree, right));
    }
    side.refresh(node);
  }

  /** Grows components inside a leaf; each point is measured only against those not yet reached. */
  private void flood(Side side, int leaf) {
    BoxTree tree = side.tree;
    long unreached = tree.everyPoint(leaf);
    long frontier = 0;
    while (unreached != 0) {
      if (frontier == 0) {
        frontier = Long.lowestOneBit(unreached);
        unreached &= ~frontier;
      }
      int point = tree.from(leaf) + Long.numberOfTrailingZeros(frontier);
      long found =
          side.search.within(tree.points(), point * tree.dimension(), leaf, unreached, limit);
      side.join(leaf, found, side.elements[point]);
      unreached &= ~found;
      frontier = (frontier & (frontier - 1)) | found;
    }
  }

  private void across(Side a, int aNode, Side b, int bNode, double gap) {
    if (gap > limit || joined(a.anchors[aNode], b.anchors[bNode])) {
      return;
    }
    if (a.tree.allWithin(aNode, b.tree, bNode, limit)) {
      int element = a.elements[a.tree.from(aNode)];
      a.fuse(aNode, element);
      b.fuse(bNode, element);
    } else if (a.tree.isLeaf(aNode) && b.tree.isLeaf(bNode)) {
      leaves(a, aNode, b, bNode);
    } else if (b.tree.isLeaf(bNode)
        || (!a.tree.isLeaf(aNode) && a.tree.diameter(aNode) > b.tree.diameter(bNode))) {
      open(a, aNode, b, bNode);
    } else {
      open(b, bNode, a, aNode);
    }
  }

  /** Takes the nearer child first, since it is likelier to make the other needless. */
  private void open(Side side, int node, Side other, int otherNode) {
    int left = side.tree.left(node);
    int right = side.tree.right(node);
    double leftGap = side.tree.gap(left, other.tree, otherNode);
    double rightGap = side.tree.gap(right, other.tree, otherNode);
    boolean leftFirst = leftGap <= rightGap;
    across(side, leftFirst ? left : right, other, otherNode, leftFirst ? leftGap : rightGap);
    across(side, leftFirst ? right : left, other, otherNode, leftFirst ? rightGap : leftGap);
    side.refresh(node);
  }

  private void leaves(Side a, int aLeaf, Side b, int bLeaf) {
    long all = b.tree.everyPoint(bLeaf);
    long bulk = b.largestSet(bLeaf);
    int bulkElement = b.elements[b.tree.from(bLeaf) + Long.numberOfTrailingZeros(bulk)];
    long open = a.tree.everyPoint(aLeaf);
    if (bulk == all) {
      open &= ~a.members(aLeaf, bulkElement);
    }
    b.search.prepare(a.tree, aLeaf, open, bLeaf, point -> limit);
    for (; open != 0; open &= open - 1) {
      int point = a.tree.from(aLeaf) + Long.numberOfTrailingZeros(open);
      int element = a.elements[point];
      long among = joined(element, bulkElement) ? all & ~bulk : all;
      long found =
          among == 0 ? 0 : b.search.withinPrepared(a.tree, aLeaf, point, bLeaf, among, limit);
      if (found != 0) {
        b.join(bLeaf, (found & ~bulk) | Long.lowestOneBit(found & bulk), element);
        if (joined(a.anchors[aLeaf], b.anchors[bLeaf])) {
          return;
        }
      }
    }
    a.refresh(aLeaf);
  }

  private boolean joined(int first, int second) {
    return first != NONE && second != NONE && sets.find(first) == sets.find(second);
  }
}
