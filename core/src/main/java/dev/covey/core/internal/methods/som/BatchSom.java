package dev.covey.core.internal.methods.som;

import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.methods.kmeans.ClusterSums;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The batch iteration: each unit moves to the mean of the rows that matched it or units near it.
 * The neighbourhood shrinks geometrically and then vanishes, and the steps that remain are those of
 * k-means.
 */
final class BatchSom implements Iterative<MatchPass.Matches> {
  /** At this width a unit next door counts for about a twentieth. */
  private static final double LAST_WIDTH = 0.4;

  private final SumGrids grids;
  private final Lattice lattice;
  private final int maxIterations;

  /** The cost of the map that each pass was given. */
  private final List<Double> costs = new ArrayList<>();

  private DenseBlock vectors;
  private boolean settled;

  BatchSom(SumGrids grids, Lattice lattice, int maxIterations, DenseBlock start) {
    this.grids = grids;
    this.lattice = lattice;
    this.maxIterations = maxIterations;
    vectors = start;
  }

  @Override
  public boolean done() {
    return settled || costs.size() >= maxIterations;
  }

  @Override
  public Pass<MatchPass.Matches> pass() {
    return new MatchPass(grids, NearestCenter.of(vectors));
  }

  @Override
  public void update(MatchPass.Matches matches) {
    double width = width(costs.size());
    costs.add(matches.cost().get(0));
    DenseBlock moved = step(matches.sums(), width);
    settled = width == 0 && Arrays.equals(moved.values(), vectors.values());
    vectors = moved;
  }

  /** The standard deviation of the neighbourhood, in steps on the grid. */
  private double width(int iteration) {
    int shrinking = maxIterations - maxIterations / 3;
    if (iteration >= shrinking) {
      return 0;
    }
    double first = Math.max(LAST_WIDTH, Math.max(lattice.columns(), lattice.rows()) / 4.0);
    return first * StrictMath.pow(LAST_WIDTH / first, (iteration + 1.0) / shrinking);
  }

  private DenseBlock step(ClusterSums sums, double width) {
    int dimension = vectors.dimension();
    // Offsets from one unit keep the digits of data far from the origin. The weight rides in the
    // last place.
    double[] origin = vectors.row(0);
    double[][] totals = new double[lattice.units()][dimension + 1];
    double[][] moved = vectors.toRows();
    for (int unit = 0; unit < totals.length; unit++) {
      double weight = sums.weight(unit);
      if (weight > 0) {
        double[] mean = sums.mean(unit);
        moved[unit] = mean;
        Arrays.setAll(
            totals[unit], at -> at == dimension ? weight : weight * (mean[at] - origin[at]));
      }
    }
    if (width > 0) {
      double[][] blurred = lattice.blur(totals, width);
      for (int unit = 0; unit < totals.length; unit++) {
        double[] total = blurred[unit];
        if (total[dimension] > 0) {
          Arrays.setAll(moved[unit], at -> origin[at] + total[at] / total[dimension]);
        }
      }
    }
    return DenseBlock.of(moved);
  }

  DenseBlock vectors() {
    return vectors;
  }

  /**
   * The cost after each iteration. A pass measures the map before it, so the last one must be
   * given.
   */
  double[] history(double finalCost) {
    return Stream.concat(costs.stream().skip(1), Stream.of(finalCost))
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  @Override
  public double[][] state() {
    return new double[][] {
      {settled ? 1 : 0}, costs.stream().mapToDouble(Double::doubleValue).toArray(), vectors.values()
    };
  }

  @Override
  public void restore(double[][] state) {
    settled = state[0][0] == 1;
    costs.clear();
    Arrays.stream(state[1]).forEach(costs::add);
    vectors = new DenseBlock(vectors.dimension(), state[2]);
  }
}
