package dev.covey.core.internal.methods.hierarchical;

import dev.covey.core.Dendrogram;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.Spanning;
import dev.covey.core.internal.spanning.WholeTree;
import dev.covey.core.internal.text.Phrases;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The top merges of single linkage on all rows. Each of its leaves is a group of rows. */
final class Crown implements Serializable {
  private static final int USUAL_LEAVES = 1_000;
  static final int MOST_LEAVES = 100_000;

  /** The left node, the right one and the height of each merge. */
  final double[][] merges;

  /** By leaf. */
  final double[] weights;

  /** The highest merge within a leaf; 0 if each is one point. */
  final double floor;

  /** The clusters at the largest gap of the whole tree. */
  final int atGap;

  final double treeWeight;

  Crown(double[][] merges, double[] weights, double floor, int atGap, double treeWeight) {
    this.merges = merges;
    this.weights = weights;
    this.floor = floor;
    this.atGap = atGap;
    this.treeWeight = treeWeight;
  }

  /**
   * Enough of a tree for a cut into k clusters, at a height or, with neither, at its largest gap.
   */
  static Spanning.Verdict<Crown> of(WholeTree tree, int k, @Nullable Double height) {
    int points = tree.points();
    int atGap =
        Hierarchy.atLargestGap(
            tree.heights, IntStream.range(0, points).anyMatch(point -> tree.weight(point) > 1));
    long wanted =
        height != null
            ? 1 + Arrays.stream(tree.heights).filter(own -> own > height).count()
            : k > 0 ? k : atGap;
    int leaves =
        (int)
            Math.min(points, wanted > MOST_LEAVES ? USUAL_LEAVES : Math.max(USUAL_LEAVES, wanted));
    int lowest = points - leaves;
    Merges all = new Merges(tree);
    int[] leafOf = new int[all.root() + 1];
    double[][] merges = new double[leaves - 1][3];
    double[] weights = new double[leaves];
    weights[0] = all.weight(all.root());
    for (int edge = points - 2, numbered = 0; edge >= 0; edge--) {
      for (int side = 0; side < 2; side++) {
        int child = all.child(edge, side);
        if (edge < lowest) {
          leafOf[child] = leafOf[points + edge];
          continue;
        }
        boolean leaf = child < points + lowest;
        if (leaf) {
          leafOf[child] = numbered;
          weights[numbered++] = all.weight(child);
        }
        merges[edge - lowest][side] = leaf ? leafOf[child] : leaves + child - points - lowest;
        merges[edge - lowest][2] = tree.heights[edge];
      }
    }
    return new Spanning.Verdict<>(
        new Crown(
            merges, weights, lowest == 0 ? 0 : tree.heights[lowest - 1], atGap, tree.length()),
        (point, values, at) -> values[at] = leafOf[point]);
  }

  /** The cluster of each leaf, heaviest first. */
  int[] cut(Dendrogram tree, int k) {
    if (k > tree.leaves() && floor > 0) {
      throw tooLow(Phrases.format("into %,d clusters", k));
    }
    int[] found = Ranks.byAppearance(tree.cut(k));
    double[] sums = new double[Arrays.stream(found).max().orElseThrow() + 1];
    for (int leaf = 0; leaf < found.length; leaf++) {
      sums[found[leaf]] += weights[leaf];
    }
    return Rows.pick(Ranks.heaviestFirst(sums), found);
  }

  int clustersAt(Dendrogram tree, @Nullable Double height) {
    if (height != null && height >= 0 && height < floor) {
      throw tooLow("at the height " + height);
    }
    return height == null ? atGap : tree.clustersAt(height);
  }

  private InvalidInputException tooLow(String cut) {
    return new InvalidInputException(
        Phrases.format(
            "The tree cannot be cut %s: it holds the top %,d merges, down to the height %s. Cut it higher. A new run keeps as many as its own cut needs, up to %,d clusters; for more, run dbscan --min-points 1 with the height as --eps.",
            cut, merges.length, floor, MOST_LEAVES));
  }
}
