package dev.covey.core.internal.centers;

/**
 * For each row of a block and each of many groups of centres, a bound from below on the distance to
 * the group's centres other than the row's own. A bound carries the pass that set it, and is
 * lowered by how far the centres have come since then, which is much less than the sum of their
 * steps (Newling and Fleuret 2016, "Fast k-means with accurate bounds").
 *
 * <p>A bound is a short: a number of the lens's steps, then its date.
 */
final class DatedBounds {
  static final int MOST_STEPS = Short.MAX_VALUE >> CodeKernel.DATE_BITS;

  private static final int DATES = CodeKernel.DATES;
  private static final int NO_DATE = -1;

  private final short[][] lowers;
  private final double steps;
  private final float stepsOfScore;

  /** For each group and age, the steps that a bound has lost. */
  private short[][] drifts;

  private int today;
  private int expiring = NO_DATE;

  DatedBounds(int rows, int groups, Lens lens) {
    lowers = new short[groups][rows];
    drifts = new short[groups][DATES];
    steps = lens.steps;
    stepsOfScore = (float) (steps / lens.centering.scale * (1 - 1e-6));
  }

  /** Begins the next pass, in which a bound of this age is dated anew. */
  void advance(short[][] lostByAge, int mostAge) {
    today = (today + 1) % DATES;
    expiring = (today + DATES - mostAge) % DATES;
    drifts = lostByAge;
  }

  /** The steps that a bound must exceed to rule out every centre within a squared distance. */
  short limit(double square) {
    return above(Math.sqrt(square) * steps);
  }

  static short above(double steps) {
    return (short) Math.min(MOST_STEPS, Math.ceil(steps * (1 + 1e-9)));
  }

  /** Lists the rows whose bounds on a group no longer hold, and returns their number. */
  int listOpen(CodeKernel kernel, int group, short[] limits, short[] marks, int[] listed) {
    short[] byDate = new short[DATES];
    for (int date = 0; date < DATES; date++) {
      byDate[date] = drifts[group][today - date & DATES - 1];
    }
    kernel.open(lowers[group], byDate, expiring, today, limits, 0, marks);
    int count = 0;
    for (int row = 0; row < marks.length; row++) {
      listed[count] = row;
      count += marks[row];
    }
    return count;
  }

  /**
   * Sets a group's bounds for the listed rows, from the bits of their lowest scores, which it uses
   * up.
   */
  void renew(CodeKernel kernel, int group, int[] listed, int count, int[] keys) {
    kernel.steps(keys, count, stepsOfScore, MOST_STEPS);
    short[] line = lowers[group];
    for (int at = 0; at < count; at++) {
      line[listed[at]] = dated(keys[at]);
    }
  }

  /** Lets a group's bound cover a centre that is no longer the row's own. */
  void include(int group, int row, double square) {
    int bound = lowers[group][row];
    int left = (bound >> CodeKernel.DATE_BITS) - drifts[group][today - bound & DATES - 1];
    lowers[group][row] =
        dated(Math.max(0, Math.min(left, (int) (Math.sqrt(square) * steps * (1 - 1e-9)))));
  }

  private short dated(int count) {
    return (short) (count << CodeKernel.DATE_BITS | today);
  }
}
