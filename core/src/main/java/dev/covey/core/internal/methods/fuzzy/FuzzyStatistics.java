package dev.covey.core.internal.methods.fuzzy;

import dev.covey.core.internal.math.Mergeable;
import dev.covey.core.internal.methods.soft.SoftKernel;
import dev.covey.core.internal.methods.soft.Tile;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The pull of the rows on each centre. A row pulls with its membership to the power of the
 * fuzziness, which underflows at either end of that range, so each cluster's sums are kept relative
 * to the strongest pull on it.
 */
final class FuzzyStatistics implements Serializable, Mergeable<FuzzyStatistics> {
  double objective;
  private final double[] logUnits;
  private final double[] pulls;
  private final double[] squares;
  private final double[][] deviations;

  FuzzyStatistics(int k, int dimension) {
    logUnits = new double[k];
    Arrays.fill(logUnits, Double.NEGATIVE_INFINITY);
    pulls = new double[k];
    squares = new double[k];
    deviations = new double[k][Tile.padded(dimension)];
  }

  /** Adds sums about the cluster's centre, which are in units of {@code exp(logUnit)}. */
  void add(int cluster, double logUnit, double pull, double[] deviation, double square) {
    if (logUnit <= SoftKernel.LOWEST_SCORE / 2) {
      return;
    }
    double larger = Math.max(logUnit, logUnits[cluster]);
    double old = Math.exp(logUnits[cluster] - larger);
    double added = Math.exp(logUnit - larger);
    logUnits[cluster] = larger;
    pulls[cluster] = old * pulls[cluster] + added * pull;
    squares[cluster] = old * squares[cluster] + added * square;
    double[] sums = deviations[cluster];
    for (int feature = 0; feature < sums.length; feature++) {
      sums[feature] = old * sums[feature] + added * deviation[feature];
    }
  }

  @Override
  public FuzzyStatistics merge(FuzzyStatistics other) {
    objective += other.objective;
    for (int c = 0; c < pulls.length; c++) {
      add(c, other.logUnits[c], other.pulls[c], other.deviations[c], other.squares[c]);
    }
    return this;
  }

  /** How far the centre should move. It stays if every row lies on another centre. */
  double shift(int cluster, int feature) {
    return pulls[cluster] == 0 ? 0 : deviations[cluster][feature] / pulls[cluster];
  }

  /** The mean squared distance from the centre to what pulls on it. */
  double spread(int cluster) {
    return pulls[cluster] == 0 ? 0 : squares[cluster] / pulls[cluster];
  }
}
