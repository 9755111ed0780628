package dev.covey.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A binary tree of merges, numbered as in SciPy: the leaves are 0 to n - 1, and merge m makes node
 * n + m. Immutable.
 */
public final class Dendrogram {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z0-9.-]+");

  /**
   * One merge.
   *
   * @param left the tighter of the two subtrees
   * @param size the number of leaves below it
   */
  public record Merge(int left, int right, double height, int size) {}

  private final List<Merge> merges;

  /** The greatest height so far, which keeps cuts meaningful where a linkage has inversions. */
  private final double[] levels;

  private Dendrogram(List<Merge> merges) {
    this.merges = merges;
    levels = merges.stream().mapToDouble(Merge::height).toArray();
    for (int merge = 1; merge < levels.length; merge++) {
      levels[merge] = Math.max(levels[merge], levels[merge - 1]);
    }
  }

  /** Reads a linkage matrix: a row of left, right and height for each merge, in merge order. */
  public static Dendrogram of(double[][] linkage) {
    int leaves = linkage.length + 1;
    double[] heights = new double[2 * leaves];
    int[] sizes = new int[2 * leaves];
    Arrays.fill(sizes, 0, leaves, 1);
    List<Merge> merges = new ArrayList<>();
    for (double[] row : linkage) {
      int node = leaves + merges.size();
      if (row.length < 3
          || !isUnmerged(row[0], sizes)
          || !isUnmerged(row[1], sizes)
          || row[0] == row[1]
          || !(row[2] >= 0)) {
        throw new InvalidInputException(
            "Merge %s of the tree is %s: it must join two unmerged nodes at a height of 0 or more."
                .formatted(merges.size(), Arrays.toString(row)));
      }
      int first = (int) Math.min(row[0], row[1]);
      int second = (int) Math.max(row[0], row[1]);
      heights[node] = row[2];
      sizes[node] = sizes[first] + sizes[second];
      sizes[first] = 0;
      sizes[second] = 0;
      merges.add(
          heights[first] <= heights[second]
              ? new Merge(first, second, row[2], sizes[node])
              : new Merge(second, first, row[2], sizes[node]));
    }
    return new Dendrogram(List.copyOf(merges));
  }

  private static boolean isUnmerged(double node, int[] sizes) {
    return node == (int) node && node >= 0 && node < sizes.length && sizes[(int) node] > 0;
  }

  /** The number of leaves. */
  public int leaves() {
    return merges.size() + 1;
  }

  public List<Merge> merges() {
    return merges;
  }

  /** SciPy's linkage matrix: left, right, height and size of each merge. */
  public double[][] linkageMatrix() {
    return merges.stream()
        .map(merge -> new double[] {merge.left, merge.right, merge.height, merge.size})
        .toArray(double[][]::new);
  }

  /** The leaves from left to right, with the tighter subtree first at every merge. */
  public int[] leafOrder() {
    int[] starts = new int[2 * leaves() - 1];
    for (int m = merges.size() - 1; m >= 0; m--) {
      Merge merge = merges.get(m);
      int leftSize = merge.left < leaves() ? 1 : merges.get(merge.left - leaves()).size;
      starts[merge.left] = starts[leaves() + m];
      starts[merge.right] = starts[leaves() + m] + leftSize;
    }
    int[] order = new int[leaves()];
    for (int leaf = 0; leaf < order.length; leaf++) {
      order[starts[leaf]] = leaf;
    }
    return order;
  }

  /**
   * Undoes the last k - 1 merges, but none of height 0: equal rows stay together.
   *
   * @return for each leaf, the node at the top of its cluster
   */
  public int[] cut(int k) {
    if (k < 1) {
      throw new InvalidInputException("--k is " + k + ": use 1 or more.");
    }
    int[] tops = IntStream.range(0, 2 * leaves() - 1).toArray();
    for (int m = leaves() - Math.min(k, clustersAt(0)) - 1; m >= 0; m--) {
      tops[merges.get(m).left] = tops[leaves() + m];
      tops[merges.get(m).right] = tops[leaves() + m];
    }
    return Arrays.copyOf(tops, leaves());
  }

  /** The number of clusters when no merge inside a cluster is above the height. */
  public int clustersAt(double height) {
    if (!(height >= 0)) {
      throw new InvalidInputException("--height must be 0 or more, not " + height + ".");
    }
    return leaves() - (int) Arrays.stream(levels).filter(level -> level <= height).count();
  }

  /** A height for the cut into k clusters: midway from the last merge kept to the first undone. */
  public double heightOfCut(int k) {
    int kept = leaves() - Math.max(1, Math.min(k, clustersAt(0)));
    double below = kept == 0 ? 0 : levels[kept - 1];
    return kept == levels.length ? below : (below + levels[kept]) / 2;
  }

  /**
   * The tree in Newick format. A branch is as long as its ends differ in height, which at an
   * inversion is negative.
   *
   * @param names one for each leaf
   */
  public String newick(List<String> names) {
    if (names.size() != leaves()) {
      throw new InvalidInputException(
          "There are %s names for %s leaves: give one for each.".formatted(names.size(), leaves()));
    }
    StringBuilder text = new StringBuilder();
    // Nodes and punctuation wait on a stack of their own, since a chain is as deep as it is long.
    Deque<Object> pending = new ArrayDeque<>(List.of(2 * leaves() - 2, ";"));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (!(next instanceof Integer node)) {
        text.append(next);
      } else if (node < leaves()) {
        text.append(quoted(names.get(node)));
      } else {
        Merge merge = merges.get(node - leaves());
        text.append('(');
        pending.push(":" + (merge.height - heightOf(merge.right)) + ")");
        pending.push(merge.right);
        pending.push(":" + (merge.height - heightOf(merge.left)) + ",");
        pending.push(merge.left);
      }
    }
    return text.toString();
  }

  private double heightOf(int node) {
    return node < leaves() ? 0 : merges.get(node - leaves()).height;
  }

  private static String quoted(String name) {
    return PLAIN_NAME.matcher(name).matches()
        ? name
        : "'" + name.replace("'", "''").replaceAll("\\R", " ") + "'";
  }
}
