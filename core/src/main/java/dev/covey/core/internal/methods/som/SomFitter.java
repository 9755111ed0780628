package dev.covey.core.internal.methods.som;

import dev.covey.core.InvalidInputException;
import dev.covey.core.SomOptions;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trains a batch self-organising map (Kohonen 2013, "Essentials of the self-organizing map").
 *
 * <p>An iteration is one pass that costs rows x units x features. A map suits looking at how data
 * hangs together; for a few groups, or the lowest cost, use k-means.
 */
public final class SomFitter {
  /** The vectors, their exact sums on several grids, and the blurred copies. */
  private static final int BYTES_PER_VALUE = 96;

  private final Points points;
  private final SomOptions options;
  private final Lattice lattice;
  private final SumGrids grids;

  /** Makes one pass over the points, which must be dense. */
  public SomFitter(Points points, SomOptions options) {
    this.points = points;
    this.options = options;
    lattice = new Lattice(options.columns(), options.rows());
    Budget.current()
        .require(
            (double) lattice.units() * points.dimension() * BYTES_PER_VALUE,
            "A map of " + lattice.units() + " units with " + points.dimension() + " features",
            "use a smaller --grid");
    grids = SumGrids.of(points);
    if (!grids.hasWeight()) {
      throw new InvalidInputException(
          "Every row has weight 0, so there is nothing to map. Check --weight.");
    }
  }

  /** The starting vectors, in reading order. */
  public DenseBlock start() {
    return LinearStart.of(points, lattice, options.seed());
  }

  /** Trains the map, and numbers its units by the weight of their rows, heaviest first. */
  public SomSolution fit(DenseBlock start, Loop loop) {
    BatchSom som = new BatchSom(grids, lattice, options.maxIterations(), start);
    loop.run(points, List.of(som));
    ErrorPass.Errors errors = points.aggregate(new ErrorPass(lattice, som.vectors()));
    double[] weights = errors.weights.toArray();
    int[] unitOfCluster =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(unit -> -weights[unit]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new SomSolution(
        new SomMap(lattice, som.vectors().select(unitOfCluster), SomMap.inverse(unitOfCluster)),
        som.history(errors.cost()),
        errors.quantization(),
        errors.topographic());
  }
}
