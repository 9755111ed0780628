package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order of centres in which neighbours are close, so that runs of them can share a bound. It
 * changes only the speed of a search.
 *
 * @param mostGroups the number of runs that it may be cut into
 */
public record Grouping(int[] order, int mostGroups) implements Serializable {
  /** A row's open groups are the bits of an int. */
  static final int MOST_GROUPS = Integer.SIZE;

  private static final double MOST_WORK = 4e9;

  /** One panel, on most processors. */
  private static final int SHORTEST_RUN = 16;

  /** The centres as they are, in one group. */
  static Grouping none(int k) {
    return new Grouping(IntStream.range(0, k).toArray(), 1);
  }

  /**
   * {@link ManyCenters} in at most so many compact groups, unless a group would then be too large
   * to score at once.
   */
  public static Grouping halved(Block centers, int groups) {
    int run = run(centers.rows(), groups);
    return new Grouping(Halving.order(centers, run), (centers.rows() - 1) / run + 1);
  }

  /** As {@link #halved}, with the centres as they are. */
  public static Grouping inRuns(int k, int groups) {
    return new Grouping(IntStream.range(0, k).toArray(), (k - 1) / run(k, groups) + 1);
  }

  private static int run(int k, int groups) {
    return Math.min(CodeKernel.SECTION, ((k - 1) / groups / SHORTEST_RUN + 1) * SHORTEST_RUN);
  }

  /**
   * The order in which Prim's algorithm reaches the centres, which finishes one clump before it
   * goes to the next.
   */
  public static Grouping of(Block centers, int groups) {
    int k = centers.rows();
    int[] order = IntStream.range(0, k).toArray();
    double[] gaps = new double[k];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int place = 1; place < k && (double) k * k * centers.dimension() <= MOST_WORK; place++) {
      int closest = place;
      for (int other = place; other < k; other++) {
        int center = order[other];
        gaps[center] =
            Math.min(
                gaps[center], SquaredDistance.between(centers, center, centers, order[place - 1]));
        closest = gaps[center] < gaps[order[closest]] ? other : closest;
      }
      int reached = order[closest];
      order[closest] = order[place];
      order[place] = reached;
    }
    return new Grouping(order, Math.min(groups, MOST_GROUPS));
  }
}
