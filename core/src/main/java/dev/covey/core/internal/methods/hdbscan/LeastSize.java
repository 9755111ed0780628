package dev.covey.core.internal.methods.hdbscan;

import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.region.Geometry;
import dev.covey.core.internal.spanning.Capacity;
import dev.covey.core.internal.spanning.Merges;
import dev.covey.core.internal.spanning.Spanner;
import dev.covey.core.internal.spanning.Weights;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The least cluster size at which the smallest clusters stand out most, after Bot, McInnes and
 * Aerts' PLSCAN. A row of a leaf of the condensed tree counts by the share of the leaf's level of
 * birth that it outlasts; the mean over all rows is the persistence.
 *
 * <p>All sizes are scored in one pass. A leaf is a path of ever heavier merges, so its sum of
 * levels is a difference of two running totals along that path.
 */
final class LeastSize implements Serializable {
  /** Smaller groups arise by chance everywhere. Under 100 rows, it is their square root. */
  private static final int SMALLEST = 10;

  private static final double STEP = StrictMath.pow(2, 0.25);

  /** How many times the persistence of uniform noise real clusters must have. */
  private static final double MARGIN = 1.25;

  /** Sets of noise are as large as the data, and have at most so many rows together. */
  private static final int NOISE_ROWS = 4_096;

  private static final int MOST_DRAWS = 16;
  private static final int NOISE_FEATURES = 16;

  final int[] sizes;
  final double[] persistence;
  private final int points;

  /**
   * The best persistence, as a mean in which a mass of copies of one row cannot drown the others.
   */
  private final double clarity;

  LeastSize(Merges merges) {
    points = merges.points;
    double total = merges.weight(merges.root());
    int smallest = (int) Math.max(2, Math.min(SMALLEST, Math.sqrt(total)));
    sizes =
        DoubleStream.iterate(
                smallest,
                size -> size == smallest || size <= Math.min(total / 2, Integer.MAX_VALUE / 2),
                size -> size * STEP)
            .mapToInt(size -> (int) Math.round(size))
            .distinct()
            .toArray();
    persistence = new double[sizes.length];
    new Sweep(merges).run();
    Arrays.setAll(persistence, at -> persistence[at] / total);
    int size = size();
    double counted = 0;
    for (int edge = 0; edge < points - 1; edge++) {
      for (int side = 0; side < 2; side++) {
        int child = merges.child(edge, side);
        counted += child < points ? Math.min(size, merges.weight(child)) : 0;
      }
    }
    clarity = counted == 0 ? 0 : persistence[best()] * total / counted;
  }

  private int best() {
    return Ranks.highestFirst(persistence, 1)[0];
  }

  int size() {
    return sizes[best()];
  }

  /**
   * Whether the clusters stand out more than those as large in uniform noise do. Where only copies
   * of single points are large enough, nothing has persistence, and they are the clusters.
   */
  boolean standsOut(Geometry geometry, int minPoints, long seed) {
    if (clarity == 0 || points <= 2 * minPoints) {
      return true;
    }
    int rows = Math.min(points, NOISE_ROWS);
    Spanner spanner =
        new Spanner(
            geometry.narrowed(NOISE_FEATURES), Math.min(minPoints, Capacity.MOST_NEIGHBORS), seed);
    int features = spanner.geometry().features();
    SplittableRandom random = new SplittableRandom(seed);
    // The noise may have fewer rows, so its last sizes stand for all beyond.
    double from = Math.min(size(), rows / 8.0);
    double[] chance = new double[Math.min(MOST_DRAWS, NOISE_ROWS / rows)];
    for (int draw = 0; draw < chance.length; draw++) {
      LocalPoints noise =
          LocalPoints.of(
              new DenseBlock(features, random.doubles((long) rows * features).toArray()));
      chance[draw] =
          spanner
              .span(noise, spanning -> spanning.read(tree -> new LeastSize(new Merges(tree))))
              .mostFrom(from);
    }
    return clarity > MARGIN * Arrays.stream(chance).average().orElseThrow();
  }

  private double mostFrom(double size) {
    return IntStream.range(0, sizes.length)
        .filter(at -> sizes[at] >= size)
        .mapToDouble(at -> persistence[at])
        .max()
        .orElse(0);
  }

  /** The state of each merge. Counts are of the sizes, from the smallest. */
  private final class Sweep {
    private final Merges merges;

    /** The sizes that it reaches. */
    private final byte[] reached;

    /** The sizes at which it has a split below it, and so is no leaf. */
    private final byte[] split;

    /** Along its heavier children: the sum of each lighter child's weight times the height. */
    private final double[] totals;

    /** Along the same path, the last merge that reached a new size; -1 if none has. */
    private final int[] marks;

    Sweep(Merges merges) {
      this.merges = merges;
      reached = new byte[points - 1];
      split = new byte[points - 1];
      totals = new double[points - 1];
      marks = new int[points - 1];
    }

    void run() {
      for (int edge = 0; edge < points - 1; edge++) {
        add(edge);
      }
    }

    private void add(int edge) {
      int heavy = heavier(edge);
      int light = merges.child(edge, 0) + merges.child(edge, 1) - heavy;
      int below = heavy - points;
      int before = below < 0 ? 0 : reached[below];
      int both = light < points ? count(merges.weight(light), 0) : reached[light - points];
      reached[edge] = (byte) count(merges.weight(points + edge), before);
      split[edge] = (byte) Math.max(both, below < 0 ? 0 : split[below]);
      totals[edge] =
          (below < 0 ? 0 : totals[below]) + merges.weight(light) * merges.tree.heights[edge];
      marks[edge] = reached[edge] > before ? edge : below < 0 ? -1 : marks[below];
      if (both > 0) {
        score(below, both, merges.tree.heights[edge]);
        score(light - points, both, merges.tree.heights[edge]);
      }
    }

    private int heavier(int edge) {
      int first = merges.child(edge, 0);
      int second = merges.child(edge, 1);
      return merges.weight(first) >= merges.weight(second) ? first : second;
    }

    private int count(double weight, int known) {
      int count = known;
      while (count < sizes.length && Weights.reach(weight, sizes[count])) {
        count++;
      }
      return count;
    }

    /**
     * Scores a merge at those of the first sizes at which it is a leaf. A single point scores
     * nothing.
     */
    private void score(int leaf, int count, double birth) {
      if (leaf < 0 || split[leaf] >= count || birth == 0) {
        return;
      }
      for (int mark = marks[leaf]; mark >= 0 && reached[mark] > split[leaf]; ) {
        int below = heavier(mark) - points;
        double levels =
            totals[leaf] - totals[mark] + merges.weight(points + mark) * merges.tree.heights[mark];
        double outlasted = Math.max(0, merges.weight(points + leaf) - levels / birth);
        for (int size = Math.max(split[leaf], below < 0 ? 0 : reached[below]);
            size < Math.min(count, reached[mark]);
            size++) {
          persistence[size] += outlasted;
        }
        mark = below < 0 ? -1 : marks[below];
      }
    }
  }
}
