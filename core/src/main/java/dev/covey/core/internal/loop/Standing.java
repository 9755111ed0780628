package dev.covey.core.internal.loop;

import java.util.List;

/**
 * How far a fit has come, for a waiting user.
 *
 * @param passesLeft an estimate if it is settling, and otherwise all that it is allowed
 */
public record Standing(double cost, double passesLeft, boolean settling) {
  /** The steps over which a rate of decline is judged. */
  private static final int LOOK_BACK = 4;

  /**
   * The further steps in which a series would fall to a level, at its recent rate; infinite if it
   * would not.
   */
  public static double stepsToFall(List<Double> series, double level) {
    int back = Math.min(LOOK_BACK, series.size() - 1);
    if (back < 1 || level <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double last = series.get(series.size() - 1);
    double rate = Math.log(series.get(series.size() - 1 - back) / last) / back;
    return last <= level
        ? 0
        : rate > 0 ? Math.ceil(Math.log(last / level) / rate) : Double.POSITIVE_INFINITY;
  }
}
