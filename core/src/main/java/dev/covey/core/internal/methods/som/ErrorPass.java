package dev.covey.core.internal.methods.som;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.Targets;
import java.io.Serializable;

/**
 * Measures a finished map. The topographic error needs each row's second-best unit, so this
 * measures to them all.
 */
final class ErrorPass implements Pass<ErrorPass.Errors> {
  private static final int WEIGHT = 0;
  private static final int DISTANCE = 1;
  private static final int SQUARED_DISTANCE = 2;
  private static final int TORN = 3;

  private final Lattice lattice;
  private final NearestCenter units;

  ErrorPass(Lattice lattice, DenseBlock vectors) {
    this.lattice = lattice;
    units = NearestCenter.of(vectors);
  }

  @Override
  public Errors zero() {
    return new Errors(lattice.units());
  }

  @Override
  public void add(Errors errors, Block block) {
    int[] best = units.assign(block);
    Targets targets = Distance.of(Metric.SQEUCLIDEAN).to(units.centers());
    double[] distances = new double[lattice.units()];
    for (int row = 0; row < best.length; row++) {
      double weight = block.weight(row);
      double squared = units.squaredDistance(block, row, best[row]);
      targets.distances(block, row, 0, distances.length, distances);
      errors.weights.add(best[row], weight);
      errors.totals.add(WEIGHT, weight);
      errors.totals.add(DISTANCE, weight * Math.sqrt(squared));
      errors.totals.add(SQUARED_DISTANCE, weight * squared);
      errors.totals.add(TORN, torn(best[row], distances) ? weight : 0);
    }
  }

  /** Whether some unit is nearer to the row than all those around its best one. */
  private boolean torn(int best, double[] distances) {
    int column = best % lattice.columns();
    int row = best / lattice.columns();
    double around = Double.POSITIVE_INFINITY;
    distances[best] = around;
    for (int y = Math.max(0, row - 1); y <= Math.min(lattice.rows() - 1, row + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(lattice.columns() - 1, column + 1); x++) {
        around = Math.min(around, distances[y * lattice.columns() + x]);
      }
    }
    for (double distance : distances) {
      if (distance < around) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Errors merge(Errors left, Errors right) {
    left.weights.merge(right.weights);
    left.totals.merge(right.totals);
    return left;
  }

  static final class Errors implements Serializable {
    final StableSums weights;
    private final StableSums totals = new StableSums(4);

    Errors(int units) {
      weights = new StableSums(units);
    }

    double cost() {
      return totals.get(SQUARED_DISTANCE);
    }

    double quantization() {
      return totals.get(DISTANCE) / totals.get(WEIGHT);
    }

    double topographic() {
      return totals.get(TORN) / totals.get(WEIGHT);
    }
  }
}
