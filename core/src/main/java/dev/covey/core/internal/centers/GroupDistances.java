package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import org.jspecify.annotations.Nullable;

/**
 * For each row of a block, a bound from above on the distance to its own centre, and one from below
 * for the other centres of each group (Ding et al. 2015, "Yinyang k-means"). A row is only searched
 * in the groups whose bounds no longer hold.
 */
public final class GroupDistances {
  private static final float STRETCH = 1 + 0x1p-22f;

  private final float[] uppers;
  private final float[][] lowers;

  /** Between {@link #loosen} and {@link #search}: the groups to search for each row, as bits. */
  private int @Nullable [] open;

  public GroupDistances(int rows, DenseNearestCenter centers) {
    uppers = new float[rows];
    lowers = new float[centers.floats().groups][rows];
  }

  /**
   * Allows for a move of the centres, lists the rows that must be searched, and returns their
   * number.
   *
   * @param moved at least how far each centre went
   */
  public int loosen(DenseNearestCenter to, float[] moved, int[] labels, int[] unsettled) {
    FloatCenters centers = to.floats();
    float[] drifts = new float[lowers.length];
    for (int center = 0; center < moved.length; center++) {
      drifts[centers.groupOf[center]] = Math.max(drifts[centers.groupOf[center]], moved[center]);
    }
    stretch(moved, labels);
    int[] groups = new int[uppers.length];
    for (int group = 0; group < lowers.length; group++) {
      centers.kernel.loosen(lowers[group], drifts[group], uppers, 0, 1 << group, groups);
    }
    open = groups;
    return list(groups, centers.groupOf, labels, unsettled);
  }

  private void stretch(float[] moved, int[] labels) {
    for (int row = 0; row < uppers.length; row++) {
      uppers[row] = (uppers[row] + moved[labels[row]]) * STRETCH;
    }
  }

  /** A row that is searched at all is searched in its own centre's group too. */
  private static int list(int[] groups, int[] groupOf, int[] labels, int[] unsettled) {
    int count = 0;
    for (int row = 0; row < groups.length; row++) {
      unsettled[count] = row;
      count += (groups[row] | -groups[row]) >>> 31;
      groups[row] |= 1 << groupOf[labels[row]];
    }
    return count;
  }

  /** Finds the nearest centre of as many listed rows as {@code nearest} holds, and their bounds. */
  public void search(DenseNearestCenter centers, DenseBlock block, int[] rows, int[] nearest) {
    int[] groups = open;
    int[] groupOf = centers.floats().groupOf;
    open = null;
    Screening.search(
        centers,
        centers.floats(),
        block,
        rows,
        nearest.length,
        nearest,
        new Screening.Bounds() {
          @Override
          public int open(int row) {
            return groups == null ? -1 : groups[row];
          }

          @Override
          public void ofGroup(int row, int group, float atLeast) {
            lowers[group][row] = atLeast;
          }

          @Override
          public boolean reaches(int row, int group, double distance) {
            return lowers.length == 1 || lowers[group][row] <= distance;
          }

          @Override
          public void ofNearest(int row, int center, double atMost, double othersAtLeast) {
            uppers[row] = FloatBounds.above(atMost);
            lowers[groupOf[center]][row] = FloatBounds.below(othersAtLeast);
          }
        });
  }
}
