package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.Criterion;
import dev.covey.core.GmmOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.SoftModel;
import dev.covey.core.internal.methods.soft.SoftSweep;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.internal.methods.soft.Tile;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import dev.covey.core.internal.text.Phrases;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Fits Gaussian mixtures by expectation-maximisation (Dempster, Laird and Rubin 1977). Every value
 * of k, every covariance shape and every restart shares each pass over the rows.
 */
public final class GmmFitter {
  /** The simplest comes first, and wins a tie. */
  private static final List<Covariance> SHAPES =
      List.of(Covariance.SPHERICAL, Covariance.DIAG, Covariance.TIED, Covariance.FULL);

  /** Two models on the driver, then the broadcast and each task's sums, with their copies. */
  private static final int COPIES = 8;

  /** A broadcast or a task's result is one Java array of bytes. */
  private static final double MOST_BYTES_SENT = 1 << 30;

  private final Points points;
  private final GmmOptions options;
  private final List<Covariance> shapes;
  private final TameSpread spread;

  /** Refuses models that cannot fit in memory, then makes two passes over the points. */
  public GmmFitter(Points points, GmmOptions options) {
    this.points = points;
    this.options = options;
    shapes = affordableShapes(options, points.dimension());
    spread = TameSpread.of(points, options.seed());
  }

  /**
   * What a fit comes to.
   *
   * @param sweep how k was chosen
   * @param bics the BIC of each shape that was tried at the chosen k
   */
  public record Result(
      GmmFit fit, Selection<?> sweep, Map<Covariance, Double> bics, List<String> warnings) {}

  /** The best restart of each shape, for one k. */
  private record Shapes(List<GmmFit> fits) {
    GmmFit best() {
      return fits.get(
          Selection.highest(fits.stream().mapToDouble(fit -> -fit.comparableBic()).toArray()));
    }

    Candidate<Shapes> candidate() {
      GmmFit best = best();
      Map<String, Double> figures = new LinkedHashMap<>();
      figures.put("logLikelihood", best.logLikelihood());
      figures.put(Candidate.BIC, best.comparableBic());
      figures.put("aic", best.aic());
      return new Candidate<>(this, best.mixture().labeler(), figures);
    }
  }

  /** Fits from the starts of each candidate for k, and chooses among them. */
  public Result fit(Starts starts, Loop loop) {
    return choose(models(starts), starts.given(), loop);
  }

  /** Carries on from an earlier mixture, whose components keep their order. */
  public Result fitFrom(Mixture earlier, Loop loop) {
    if (options.k().isSweep() || options.k().largest() != earlier.k()) {
      throw new InvalidInputException(
          "--k is %s but the earlier mixture has %s components. Make them agree, or leave out --k."
              .formatted(options.k(), earlier.k()));
    }
    if (earlier.dimension() != points.dimension()) {
      throw new InvalidInputException(
          "The earlier mixture has "
              + earlier.dimension()
              + " features and the data has "
              + points.dimension()
              + ". Give the features it was fitted on.");
    }
    return choose(List.of(List.of(new Densities(earlier))), true, loop);
  }

  private static List<List<SoftModel>> models(Starts starts) {
    return starts.centers().stream()
        .map(
            restarts ->
                restarts.stream()
                    .<SoftModel>map(centers -> new NearestMean(Tile.padded(centers)))
                    .toList())
        .toList();
  }

  private Result choose(List<List<SoftModel>> starts, boolean keepOrder, Loop loop) {
    Selection<Shapes> sweep =
        SoftSweep.choose(
            points,
            options,
            Criterion.BIC,
            loop,
            through -> run(starts, through),
            (data, through) -> new GmmFitter(data, options).runAfresh(through));
    Shapes chosen = sweep.chosen().model();
    GmmFit fit = keepOrder ? chosen.best() : chosen.best().largestFirst(points);
    Map<Covariance, Double> bics = new LinkedHashMap<>();
    chosen.fits().forEach(each -> bics.put(each.mixture().shape(), each.comparableBic()));
    List<String> warnings = fit.warnings();
    if (options.covariance() == Covariance.AUTO && shapes.size() < SHAPES.size()) {
      warnings.add(
          "--covariance auto tried only " + shapes + ", because the others do not fit in memory.");
    }
    return new Result(fit, sweep, bics, warnings);
  }

  private List<Candidate<Shapes>> runAfresh(Loop loop) {
    return run(models(Starts.of(points, options, UnaryOperator.identity())), loop);
  }

  private List<Candidate<Shapes>> run(List<List<SoftModel>> starts, Loop loop) {
    List<List<List<EmRun>>> runs =
        starts.stream()
            .map(restarts -> shapes.stream().map(shape -> runs(restarts, shape)).toList())
            .toList();
    loop.run(points, runs.stream().flatMap(List::stream).flatMap(List::stream).toList());
    return runs.stream()
        .map(
            byShape -> new Shapes(byShape.stream().map(GmmFitter::mostLikely).toList()).candidate())
        .toList();
  }

  private List<EmRun> runs(List<SoftModel> restarts, Covariance shape) {
    return restarts.stream().map(start -> new EmRun(start, shape, options, spread)).toList();
  }

  private static GmmFit mostLikely(List<EmRun> restarts) {
    List<GmmFit> fits = restarts.stream().map(EmRun::result).toList();
    return fits.get(
        Selection.highest(
            fits.stream()
                .mapToDouble(fit -> fit.logLikelihood() - fit.collapse().unearned())
                .toArray()));
  }

  /** The shapes to fit: the one that was asked for, or as many as there is room for. */
  private static List<Covariance> affordableShapes(GmmOptions options, int dimension) {
    List<Covariance> asked =
        options.covariance() == Covariance.AUTO ? SHAPES : List.of(options.covariance());
    double bytes = 0;
    int affordable = 0;
    for (Covariance shape : asked) {
      bytes += bytes(shape, options, dimension);
      if (affordable > 0
          && (COPIES * bytes > Budget.current().bytes() || bytes > MOST_BYTES_SENT)) {
        break;
      }
      String what =
          Phrases.format(
              "A mixture with --covariance %s, --k %s and %,d features",
              shape, options.k(), dimension);
      String wayOut =
          Mixture.hasMatrices(shape) ? "use --covariance diag" : "lower --k or --restarts";
      Budget.current().require(COPIES * bytes, what, wayOut);
      if (bytes > MOST_BYTES_SENT) {
        throw new InvalidInputException(
            Phrases.format(
                "%s needs %s of memory for its parameters, and at most %s can be sent"
                    + " between machines: %s.",
                what, Budget.describe(bytes), Budget.describe(MOST_BYTES_SENT), wayOut));
      }
      affordable++;
    }
    return asked.subList(0, affordable);
  }

  /** The size of one copy of the parameters of all the runs. */
  private static double bytes(Covariance shape, GmmOptions options, int dimension) {
    double each = Mixture.hasMatrices(shape) ? (double) dimension * dimension : dimension;
    double values =
        Arrays.stream(options.k().candidates())
            .mapToDouble(k -> k * (dimension + 16.0) + Mixture.covarianceCount(shape, k) * each)
            .sum();
    return Double.BYTES * values * options.restarts();
  }
}
