package dev.covey.core.internal.methods.soft;

import dev.covey.core.Criterion;
import dev.covey.core.IterativeOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The choice of k for a method whose starts were drawn before the sweep. */
public final class SoftSweep {
  private SoftSweep() {}

  /**
   * Fits the candidates and chooses one.
   *
   * @param fromStarts fits the points from their starts
   * @param afresh fits the made-up points of the gap statistic, which need starts of their own
   */
  public static <M> Selection<M> choose(
      Points points,
      IterativeOptions<?> options,
      Criterion usual,
      Loop loop,
      Function<Loop, List<Candidate<M>>> fromStarts,
      BiFunction<Points, Loop, List<Candidate<M>>> afresh) {
    return Selection.choose(
        points,
        Distance.of(Metric.EUCLIDEAN),
        options.k(),
        usual,
        options.seed(),
        loop,
        (data, ks, through) ->
            data.equals(points) ? fromStarts.apply(through) : afresh.apply(data, through));
  }
}
