package dev.covey.internal.job;

import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Standing;
import dev.covey.core.internal.text.Phrases;
import java.util.List;
import java.util.Optional;

/** Says how a loop is getting on, such as "pass 12, cost 177510, about 8 s left". */
final class PassClock {
  /**
   * The weight of the newest pass in the running time of one. Passes get quicker as bounds hold.
   */
  private static final double NEWEST_SHARE = 0.5;

  private long lastNanos;
  private double secondsPerPass = Double.NaN;

  PassClock(long nanos) {
    lastNanos = nanos;
  }

  String after(int round, List<? extends Iterative<?>> fits, long nanos) {
    double seconds = (nanos - lastNanos) / 1e9;
    lastNanos = nanos;
    secondsPerPass =
        Double.isNaN(secondsPerPass)
            ? seconds
            : secondsPerPass + NEWEST_SHARE * (seconds - secondsPerPass);
    List<Standing> standings =
        fits.stream().map(Iterative::standing).flatMap(Optional::stream).toList();
    if (standings.isEmpty()) {
      return "pass " + round;
    }
    double cost = standings.stream().mapToDouble(Standing::cost).min().orElseThrow();
    double left =
        secondsPerPass * standings.stream().mapToDouble(Standing::passesLeft).max().orElseThrow();
    return Phrases.format(
        "pass %d, cost %.6g, %s %s left",
        round,
        cost,
        standings.stream().allMatch(Standing::settling) ? "about" : "at most",
        duration(left));
  }

  private static String duration(double seconds) {
    if (seconds < 100) {
      return Phrases.format("%.0f s", Math.ceil(seconds));
    }
    return seconds < 6000
        ? Phrases.format("%.0f min", seconds / 60)
        : Phrases.format("%.1f h", seconds / 3600);
  }
}
