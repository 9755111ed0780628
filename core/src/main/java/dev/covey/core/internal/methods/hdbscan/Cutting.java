package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.index.Rows;
import dev.covey.core.internal.spanning.Weights;
import dev.covey.core.internal.spanning.WholeTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Cuts a spanning tree into k clusters of any shape, one edge at a time. The next to go is the edge
 * that is longest beside the typical edge on either side of it (Zahn 1971), weighed by the rows on
 * its smaller side: so a few stray rows do not count as a cluster, and among sizeable parts only
 * the gap does.
 *
 * <p>Points are kept by their places in a walk from one root, where a subtree is a run of places.
 */
final class Cutting {
  /** A side is sizeable from this share of the mean cluster on. */
  private static final double SIZEABLE = 1.0 / 3;

  // A side under either is stray, and is cut off only where no other can be.
  private static final double STRAY_SHARE = 1.0 / 50;
  private static final double STRAY_ROWS = 5;

  /** For DBCV, an edge within a cluster counts if it holds on this share of it. */
  private static final double LOOSE_SHARE = 0.1;

  private final WholeTree tree;
  private final double total;

  // By place: the point, the place above it, the edge to that, and the logarithm of its length.
  private final int[] points;
  private final int[] parents;
  private final int[] edges;
  private final double[] logs;

  // By place, of the subtree within its part: weight, summed logarithms, and points.
  private final double[] weights;
  private final double[] sums;
  private final int[] counts;

  /**
   * A cut.
   *
   * @param clusters by point, heaviest first
   * @param dbcv NaN for one cluster
   * @param stray whether some cluster had to be under the least size
   */
  record Cut(int[] clusters, int k, double leastSize, double dbcv, boolean stray) {}

  /**
   * Ascending places that hang together, and the best of their edges.
   *
   * @param best the index of the place below it; 0 if there is none
   */
  private record Part(int[] places, double weight, int best, boolean stray, double score) {}

  Cutting(WholeTree tree) {
    this.tree = tree;
    int size = tree.points();
    points = new int[size];
    parents = new int[size];
    edges = new int[size];
    walk();
    logs = new double[size];
    for (int place = 1; place < size; place++) {
      logs[place] =
          StrictMath.log(
              Math.max(Double.MIN_NORMAL, Math.min(Double.MAX_VALUE, tree.heights[edges[place]])));
    }
    weights = new double[size];
    sums = new double[size];
    counts = new int[size];
    addUp(Rows.all(size));
    total = weights[0];
  }

  /** Takes the least size of a cluster, or 0 for the usual one. */
  Cut cut(int k, int givenSize) {
    double leastSize =
        givenSize > 0
            ? givenSize
            : Math.ceil(Math.min(total / k / 2, Math.max(STRAY_ROWS, STRAY_SHARE * total / k)));
    double sizeable = Math.max(leastSize, SIZEABLE * total / k);
    PriorityQueue<Part> parts =
        new PriorityQueue<>(
            Comparator.comparing(Part::stray)
                .thenComparingDouble(part -> -part.score)
                .thenComparingInt(part -> part.places[0]));
    parts.add(part(Rows.all(points.length), leastSize, sizeable));
    boolean stray = false;
    while (parts.size() < k && parts.element().best > 0) {
      Part whole = parts.remove();
      stray |= whole.stray;
      int[] places = whole.places;
      int end = whole.best + counts[places[whole.best]];
      int[] rest = Arrays.copyOf(places, places.length - (end - whole.best));
      System.arraycopy(places, end, rest, whole.best, places.length - end);
      parts.add(part(Arrays.copyOfRange(places, whole.best, end), leastSize, sizeable));
      parts.add(part(rest, leastSize, sizeable));
    }
    List<Part> ranked =
        parts.stream()
            .sorted(
                Comparator.<Part>comparingDouble(part -> -part.weight)
                    .thenComparingInt(part -> part.places[0]))
            .toList();
    int[] clusters = new int[points.length];
    for (int cluster = 0; cluster < ranked.size(); cluster++) {
      for (int place : ranked.get(cluster).places) {
        clusters[points[place]] = cluster;
      }
    }
    return new Cut(clusters, ranked.size(), leastSize, dbcv(ranked, clusters), stray);
  }

  private void walk() {
    int size = points.length;
    // The edges of each point as a list, in which entry 2e + side is edge e from that side.
    int[] heads = new int[size];
    int[] nexts = new int[2 * (size - 1)];
    Arrays.fill(heads, -1);
    for (int entry = 0; entry < nexts.length; entry++) {
      nexts[entry] = heads[end(entry)];
      heads[end(entry)] = entry;
    }
    points[0] = size == 1 ? 0 : tree.firsts[size - 2];
    edges[0] = -1;
    for (int place = 0, placed = 1; placed < size; ) {
      int entry = heads[points[place]];
      if (entry < 0) {
        place = parents[place];
        continue;
      }
      heads[points[place]] = nexts[entry];
      if (entry / 2 != edges[place]) {
        points[placed] = end(entry ^ 1);
        parents[placed] = place;
        edges[placed] = entry / 2;
        place = placed++;
      }
    }
  }

  private int end(int entry) {
    return entry % 2 == 0 ? tree.firsts[entry / 2] : tree.seconds[entry / 2];
  }

  private void addUp(int[] places) {
    for (int place : places) {
      weights[place] = tree.weight(points[place]);
      sums[place] = 0;
      counts[place] = 1;
    }
    for (int at = places.length - 1; at > 0; at--) {
      int place = places[at];
      weights[parents[place]] += weights[place];
      sums[parents[place]] += sums[place] + logs[place];
      counts[parents[place]] += counts[place];
    }
  }

  private Part part(int[] places, double leastSize, double sizeable) {
    addUp(places);
    int root = places[0];
    double mostForSize = StrictMath.log(sizeable);
    int best = 0;
    boolean stray = true;
    double highest = Double.NEGATIVE_INFINITY;
    for (int at = 1; at < places.length; at++) {
      int place = places[at];
      double smaller =
          Math.max(Double.MIN_NORMAL, Math.min(weights[place], weights[root] - weights[place]));
      boolean small = !Weights.reach(smaller, leastSize);
      if (small && !stray) {
        continue;
      }
      double gap = gap(place, root);
      if (small != stray || gap + mostForSize > highest) {
        double score = gap + (smaller < sizeable ? StrictMath.log(smaller) : mostForSize);
        if (small != stray || score > highest) {
          best = at;
          stray = small;
          highest = score;
        }
      }
    }
    return new Part(places, weights[root], best, stray, highest);
  }

  /**
   * How many times longer an edge is than the geometric mean on each side, as the logarithm of
   * their product.
   */
  private double gap(int place, int root) {
    int below = counts[place] - 1;
    int above = counts[root] - counts[place] - 1;
    double rest = sums[root] - sums[place] - logs[place];
    if (below == 0 || above == 0) {
      // A single point has no edges, so the other side speaks for it.
      return below + above == 0 ? 0 : 2 * (logs[place] - (sums[place] + rest) / (below + above));
    }
    return 2 * logs[place] - sums[place] / below - rest / above;
  }

  /**
   * DBCV (Moulavi and others 2014) on this tree: how far the shortest edge out of each cluster
   * exceeds the longest within it. Without noise, the latter would always lead to a stray row, so
   * it must hold on a share.
   */
  private double dbcv(List<Part> parts, int[] clusters) {
    double[] separations = new double[parts.size()];
    Arrays.fill(separations, Double.POSITIVE_INFINITY);
    for (Part part : parts) {
      int edge = edges[part.places[0]];
      for (int side = 0; side < 2 && edge >= 0; side++) {
        int cluster = clusters[end(2 * edge + side)];
        separations[cluster] = Math.min(separations[cluster], tree.heights[edge]);
      }
    }
    double validity = 0;
    for (int cluster = 0; cluster < separations.length; cluster++) {
      double sparseness = sparseness(parts.get(cluster));
      double larger = Math.max(separations[cluster], sparseness);
      validity +=
          larger == 0
              ? 0
              : parts.get(cluster).weight / total * (separations[cluster] - sparseness) / larger;
    }
    return validity;
  }

  /** Where no edge holds on that share, the one that holds on most. */
  private double sparseness(Part part) {
    double most = 0;
    double longest = 0;
    for (int at = 1; at < part.places.length; at++) {
      int place = part.places[at];
      double held =
          Math.min(
              LOOSE_SHARE * part.weight, Math.min(weights[place], part.weight - weights[place]));
      double length = tree.heights[edges[place]];
      if (held > most || (held == most && length > longest)) {
        most = held;
        longest = length;
      }
    }
    return longest;
  }
}
