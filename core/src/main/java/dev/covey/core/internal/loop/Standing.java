package dev.covey.core.internal.loop;

import java.util.List;

/**
 * How far a fit has come, for a waiting user.
 *
 * @param passesLeft an estimate; NaN while it is too early to tell
 */
public record Standing(double cost, double passesLeft) {
  /** The steps over which a rate of decline is judged. */
  public static final int LOOK_BACK = 4;

  /**
   * The further steps in which a series would fall to a level, at its recent rate; infinite if it
   * would not.
   */
  public static double stepsToFall(List<Double> series, double level) {
    if (series.size() <= LOOK_BACK || level <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double last = series.get(series.size() - 1);
    double rate = Math.log(series.get(series.size() - 1 - LOOK_BACK) / last) / LOOK_BACK;
    return last <= level
        ? 0
        : rate > 0 ? Math.ceil(Math.log(last / level) / rate) : Double.POSITIVE_INFINITY;
  }
}
