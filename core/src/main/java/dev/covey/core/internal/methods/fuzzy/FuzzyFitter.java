package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.Criterion;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.SoftSweep;
import dev.covey.core.internal.methods.soft.Spread;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Fits fuzzy c-means (Dunn 1973; Bezdek 1981). Every k and every restart shares each pass. */
public final class FuzzyFitter {
  /** The centres and their sums, on the driver and in the tasks beside it. */
  private static final int COPIES = 10;

  private final Points points;
  private final FuzzyOptions options;
  private final Spread spread;

  /** Refuses models that cannot fit in memory, then makes one pass over the points. */
  public FuzzyFitter(Points points, FuzzyOptions options) {
    this.points = points;
    this.options = options;
    double centers = Arrays.stream(options.k().candidates()).asDoubleStream().sum();
    Budget.current()
        .require(
            COPIES * Double.BYTES * centers * options.restarts() * (points.dimension() + 32),
            "Fuzzy c-means with --k " + options.k() + " and " + points.dimension() + " features",
            "lower --k or --restarts");
    spread = Spread.of(points);
  }

  /** Fits from the starts of each candidate for k, and chooses among them. */
  Selection<FuzzyFit> fit(Starts starts, Loop loop) {
    return SoftSweep.choose(
        points,
        options,
        Criterion.SILHOUETTE,
        loop,
        through -> run(starts, through),
        (data, through) -> new FuzzyFitter(data, options).runAfresh(through));
  }

  private List<Candidate<FuzzyFit>> runAfresh(Loop loop) {
    return run(Starts.of(points, options, UnaryOperator.identity()), loop);
  }

  private List<Candidate<FuzzyFit>> run(Starts starts, Loop loop) {
    List<List<FuzzyRun>> runs =
        starts.centers().stream()
            .map(
                restarts ->
                    restarts.stream().map(start -> new FuzzyRun(start, options, spread)).toList())
            .toList();
    loop.run(points, runs.stream().flatMap(List::stream).toList());
    return runs.stream().map(FuzzyFitter::best).toList();
  }

  private static Candidate<FuzzyFit> best(List<FuzzyRun> restarts) {
    List<FuzzyFit> fits = restarts.stream().map(FuzzyRun::result).toList();
    FuzzyFit best =
        fits.get(Selection.highest(fits.stream().mapToDouble(fit -> -fit.objective()).toArray()));
    return Candidate.of(best, best.model().labeler(), best.objective());
  }
}
