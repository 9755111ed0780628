package dev.covey.core.internal.methods.gmm;

import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.methods.soft.SoftModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of EM from one start. The first pass turns the start into a mixture; each later pass
 * measures the mixture on trial and proposes the next.
 */
final class EmRun implements Iterative<EmStatistics> {
  private final SoftModel start;
  private final Covariance shape;
  private final GmmOptions options;
  private final Maximization maximization;
  private final int dimension;
  private final double totalWeight;
  private final TameSpread spread;

  private @Nullable Mixture trial;
  private @Nullable Mixture accepted;
  private double logLikelihood = Double.NEGATIVE_INFINITY;
  private double[] history = {};
  private boolean converged;

  /** A refilled component may lower the likelihood for a step. */
  private boolean justRefilled;

  private int refilled;
  private boolean singular;

  EmRun(SoftModel start, Covariance shape, GmmOptions options, TameSpread spread) {
    this.spread = spread;
    this.start = start;
    this.shape = shape;
    this.options = options;
    totalWeight = spread.weight();
    maximization = new Maximization(shape, options.regularization(), spread.variances());
    dimension = spread.variances().length;
  }

  @Override
  public boolean done() {
    return converged || history.length >= options.maxIterations();
  }

  @Override
  public Pass<EmStatistics> pass() {
    boolean last = accepted != null && history.length + 1 == options.maxIterations();
    return new Expectation(trial == null ? start : new Densities(trial), shape, dimension, last);
  }

  @Override
  public void update(EmStatistics statistics) {
    double[][] centers = trial == null ? start.centers() : trial.means();
    if (trial != null) {
      judge(statistics.logLikelihood);
    }
    if (!done()) {
      Maximization.Step step = maximization.apply(statistics, centers);
      trial = step.mixture();
      justRefilled = step.refilled() > 0;
      refilled += step.refilled();
      singular |= step.singular();
    }
  }

  private void judge(double measured) {
    boolean first = accepted == null;
    double gain = first || justRefilled ? Double.POSITIVE_INFINITY : measured - logLikelihood;
    // With regularization the M step is not quite the maximum, so near the end it can overshoot.
    if (gain >= 0) {
      accepted = trial;
      logLikelihood = measured;
    }
    converged = gain <= options.tolerance() * totalWeight;
    if (!first) {
      history = Arrays.copyOf(history, history.length + 1);
      history[history.length - 1] = logLikelihood;
    }
  }

  GmmFit result() {
    Mixture mixture = Objects.requireNonNull(accepted);
    return new GmmFit(
        mixture,
        logLikelihood,
        totalWeight,
        history,
        converged,
        refilled,
        singular,
        maximization.collapse(mixture, totalWeight));
  }

  @Override
  public double[][] state() {
    int mixtures = (trial == null ? 0 : 1) + (accepted == null ? 0 : 1);
    List<double[]> state = new ArrayList<>();
    // With these, a run that was regularized by the plain variances is not taken for this one.
    DoubleStream units =
        spread.tamed() ? Arrays.stream(spread.variances()).map(Math::log) : DoubleStream.empty();
    state.add(
        DoubleStream.concat(DoubleStream.of(mixtures, logLikelihood, refilled), units).toArray());
    state.add(new double[] {converged ? 1 : 0, justRefilled ? 1 : 0, singular ? 1 : 0});
    state.add(history);
    if (trial != null) {
      state.addAll(trial.toArrays());
    }
    if (accepted != null) {
      state.addAll(accepted.toArrays());
    }
    return state.toArray(double[][]::new);
  }

  @Override
  public void restore(double[][] state) {
    double mixtures = state[0][0];
    logLikelihood = state[0][1];
    refilled = (int) state[0][2];
    converged = state[1][0] == 1;
    justRefilled = state[1][1] == 1;
    singular = state[1][2] == 1;
    history = state[2];
    trial = mixtures >= 1 ? Mixture.fromArrays(shape, state, 3) : null;
    accepted = mixtures == 2 ? Mixture.fromArrays(shape, state, 3 + (state.length - 3) / 2) : null;
  }
}
