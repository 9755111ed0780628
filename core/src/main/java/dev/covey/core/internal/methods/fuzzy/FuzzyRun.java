package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.FuzzyOptions;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.methods.soft.Spread;
import dev.covey.core.internal.methods.soft.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One run of fuzzy c-means from one start. Each pass measures the centres and moves them. */
final class FuzzyRun implements Iterative<FuzzyStatistics> {
  private final FuzzyOptions options;
  private final int dimension;

  /** The summed squared movement at which the run has settled. */
  private final double settled;

  private double[][] centers;
  private double[] spreads = {};

  /** The objective of the start, then after each iteration. */
  private double[] objectives = {};

  private boolean converged;

  FuzzyRun(double[][] start, FuzzyOptions options, Spread spread) {
    this.options = options;
    centers = start;
    dimension = spread.variances().length;
    // Below this the centres move by rounding alone, and might never stop.
    double tolerance = Math.max(options.tolerance(), 1e-26);
    settled = tolerance * Arrays.stream(spread.variances()).sum() / dimension;
  }

  @Override
  public boolean done() {
    return converged || objectives.length > options.maxIterations();
  }

  @Override
  public Pass<FuzzyStatistics> pass() {
    return new FuzzyPass(new Memberships(Tile.padded(centers), options.fuzziness()), dimension);
  }

  @Override
  public void update(FuzzyStatistics statistics) {
    objectives = Arrays.copyOf(objectives, objectives.length + 1);
    objectives[objectives.length - 1] = statistics.objective;
    spreads = IntStream.range(0, centers.length).mapToDouble(statistics::spread).toArray();
    double[][] moved = new double[centers.length][dimension];
    double movement = 0;
    for (int cluster = 0; cluster < centers.length; cluster++) {
      for (int feature = 0; feature < dimension; feature++) {
        moved[cluster][feature] = centers[cluster][feature] + statistics.shift(cluster, feature);
      }
      movement += FuzzyFit.squaredDistance(moved[cluster], centers[cluster]);
    }
    converged = objectives.length > 1 && movement <= settled;
    // The last move is not made, so that the objective belongs to the centres that are returned.
    if (!done()) {
      centers = moved;
    }
  }

  FuzzyFit result() {
    double[] history = Arrays.copyOfRange(objectives, 1, objectives.length);
    return new FuzzyFit(
        new FittedFuzzy(centers, options.fuzziness(), history[history.length - 1]),
        spreads,
        history,
        converged);
  }

  @Override
  public double[][] state() {
    List<double[]> state =
        new ArrayList<>(List.of(new double[] {converged ? 1 : 0}, objectives, spreads));
    state.addAll(Arrays.asList(centers));
    return state.toArray(double[][]::new);
  }

  @Override
  public void restore(double[][] state) {
    converged = state[0][0] == 1;
    objectives = state[1];
    spreads = state[2];
    centers = Arrays.copyOfRange(state, 3, state.length);
  }
}
