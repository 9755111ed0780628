package dev.covey.core.internal.centers;

import static dev.covey.core.internal.centers.SquaredDistance.square;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each of some anchors, the centres closest to it. By the triangle inequality, a row at
 * distance u from an anchor is nearer to it than to any centre more than 2u away (Phillips 2002,
 * "sort-means"). So for well separated or few-dimensional data, a short list replaces a search.
 */
public final class CloseCenters implements Serializable {
  /** Returned when the list is too short to be sure of the nearest centre. */
  public static final int UNSURE = -2;

  /** Returned when no centre is nearer than an anchor that is not itself a centre. */
  public static final int ANCHOR = -1;

  private static final int LONGEST_LIST = 32;
  private static final int STEP = 4;
  private static final int LEAST_SCREENED = 2 * STEP;
  private static final int PLACES = 2 * LONGEST_LIST;
  private static final int FEW_FEATURES = 8;

  /** A direct distance costs about as much as scoring this many centres in the kernel. */
  private static final int KERNEL_ADVANTAGE = 6;

  private static final int LEAST_ROWS_PER_ANCHOR = 100;
  private static final double MOST_WORK = 2e9;

  /** Covers the rounding and the underflow of the distances. */
  private static final double SLACK = 1 + 1e-9;

  private static final double TINY = 1e-150;

  private final NearestCenter centers;
  private final boolean anchorsAreCenters;

  /** Whether a distance costs less than a mispredicted branch. */
  private final boolean fewFeatures;

  /** Each list has this many entries, nearest first. The last only bounds the unlisted centres. */
  private final int length;

  private final int[] listed;
  private final double[] distances;

  private CloseCenters(Block anchors, NearestCenter centers, boolean anchorsAreCenters) {
    this.centers = centers;
    this.anchorsAreCenters = anchorsAreCenters;
    Block targets = centers.centers();
    length = 1 + Math.min(LONGEST_LIST, targets.rows() / KERNEL_ADVANTAGE / STEP * STEP);
    fewFeatures =
        anchorsAreCenters && targets.dimension() <= FEW_FEATURES && length > LEAST_SCREENED;
    listed = new int[anchors.rows() * length];
    distances = new double[listed.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int anchor = 0; anchor < anchors.rows(); anchor++) {
      for (int center = 0; center < targets.rows(); center++) {
        if (!anchorsAreCenters || center != anchor) {
          insert(
              anchor * length, center, SquaredDistance.between(anchors, anchor, targets, center));
        }
      }
    }
    Arrays.setAll(distances, at -> Math.sqrt(distances[at]) / SLACK - TINY);
  }

  /** The lists of the centres themselves, or null if they would not pay for so many rows. */
  public static @Nullable CloseCenters among(NearestCenter centers, long rows) {
    return pays(centers.centers(), centers, rows)
        ? new CloseCenters(centers.centers(), centers, true)
        : null;
  }

  /** The lists of other anchors, which win ties, or null if they would not pay. */
  public static @Nullable CloseCenters from(Block anchors, NearestCenter centers, long rows) {
    return pays(anchors, centers, rows) ? new CloseCenters(anchors, centers, false) : null;
  }

  private static boolean pays(Block anchors, NearestCenter centers, long rows) {
    int k = centers.centers().rows();
    return anchors instanceof DenseBlock
        && k >= 4 * KERNEL_ADVANTAGE
        && rows >= (long) LEAST_ROWS_PER_ANCHOR * anchors.rows()
        && (anchors.dimension() + 8.0) * anchors.rows() * k <= MOST_WORK;
  }

  private void insert(int start, int center, double distance) {
    int at = start + length - 1;
    if (distance >= distances[at]) {
      return;
    }
    for (; at > start && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      listed[at] = listed[at - 1];
    }
    distances[at] = distance;
    listed[at] = center;
  }

  /**
   * The nearest centre to a row, {@link #ANCHOR} or {@link #UNSURE}.
   *
   * @param margins if there is an answer, receives the row's margin as {@link NearestCenter#assign}
   *     gives it
   */
  public int nearest(Block block, int row, int anchor, double squaredToAnchor, float[] margins) {
    double toAnchor = Math.sqrt(squaredToAnchor);
    if (distances[(anchor + 1) * length - 1] <= 2 * toAnchor) {
      return UNSURE;
    }
    int clear =
        fewFeatures ? screen(block, row, anchor, squaredToAnchor, toAnchor, margins) : UNSURE;
    return clear != UNSURE ? clear : walk(block, row, anchor, squaredToAnchor, margins);
  }

  /**
   * Takes the list four at a time, and ranks by the bits of floats, which needs no branch. It goes
   * a little further than it must, for a wider margin. {@link #UNSURE} means too close to call.
   */
  private int screen(
      Block block, int row, int anchor, double squaredToAnchor, double toAnchor, float[] margins) {

    double[] targets = centers.centers().values();
    int dimension = block.dimension();
    int start = anchor * length;
    int lowest = key(squaredToAnchor, PLACES - 1);
    int next = Integer.MAX_VALUE;
    int place = 0;
    for (; place < LEAST_SCREENED || distances[start + place] <= 2 * toAnchor; place += STEP) {
      int first = listed[start + place] * dimension;
      int second = listed[start + place + 1] * dimension;
      int third = listed[start + place + 2] * dimension;
      int fourth = listed[start + place + 3] * dimension;
      double toFirst = 0;
      double toSecond = 0;
      double toThird = 0;
      double toFourth = 0;
      for (int feature = 0; feature < dimension; feature++) {
        double value = block.value(row * dimension + feature);
        toFirst += square(value - targets[first + feature]);
        toSecond += square(value - targets[second + feature]);
        toThird += square(value - targets[third + feature]);
        toFourth += square(value - targets[fourth + feature]);
      }
      int key = key(toFirst, place);
      next = Math.min(next, Math.max(lowest, key));
      lowest = Math.min(lowest, key);
      key = key(toSecond, place + 1);
      next = Math.min(next, Math.max(lowest, key));
      lowest = Math.min(lowest, key);
      key = key(toThird, place + 2);
      next = Math.min(next, Math.max(lowest, key));
      lowest = Math.min(lowest, key);
      key = key(toFourth, place + 3);
      next = Math.min(next, Math.max(lowest, key));
      lowest = Math.min(lowest, key);
    }
    if (next - lowest < 4 * PLACES) {
      return UNSURE;
    }
    double unlisted = distances[start + place] - toAnchor;
    int runnerUp = Math.min(next, key(unlisted * unlisted, 0));
    margins[row] =
        NearestCenter.margin(
            Float.intBitsToFloat(lowest + PLACES),
            Float.intBitsToFloat(Math.max(0, runnerUp - PLACES)),
            1);
    int winner = lowest & PLACES - 1;
    return winner == PLACES - 1 ? anchor : listed[start + winner];
  }

  /**
   * Orders as the distance does, to within {@link #PLACES} steps of a float, and ends in the place.
   */
  private static int key(double squaredDistance, int place) {
    return Float.floatToRawIntBits((float) squaredDistance) & -PLACES | place;
  }

  private int walk(Block block, int row, int anchor, double squaredToAnchor, float[] margins) {
    double toAnchor = Math.sqrt(squaredToAnchor);
    int at = anchor * length;
    int best = anchorsAreCenters ? anchor : ANCHOR;
    double least = squaredToAnchor;
    double runnerUp = Double.POSITIVE_INFINITY;
    for (; distances[at] <= 2 * toAnchor; at++) {
      double distance = centers.squaredDistance(block, row, listed[at]);
      if (distance < least || (distance == least && listed[at] < best)) {
        runnerUp = least;
        least = distance;
        best = listed[at];
      } else if (distance < runnerUp) {
        runnerUp = distance;
      }
    }
    double unlisted = (distances[at] - toAnchor) * (distances[at] - toAnchor);
    margins[row] =
        NearestCenter.margin(least * SLACK, runnerUp < unlisted ? runnerUp : unlisted, 1);
    return best;
  }
}
