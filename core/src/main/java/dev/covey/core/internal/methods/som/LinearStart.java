package dev.covey.core.internal.methods.som;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.plane.PrincipalPlane;
import dev.covey.core.internal.sample.RowSample;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Lays the units out evenly on the plane of the first two principal components, so that the map
 * starts unfolded.
 */
final class LinearStart {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_VALUES = 2_000_000;

  /** The standard deviations that the grid spans along each component. */
  private static final double SPAN = 4;

  private LinearStart() {}

  static DenseBlock of(Points points, Lattice lattice, long seed) {
    int size = Math.max(20, Math.min(MOST_ROWS, MOST_VALUES / points.dimension()));
    Block sample = RowSample.ofValues(points, size, seed).block();
    PrincipalPlane plane =
        PrincipalPlane.of(sample.toDense().toRows(), Objects.requireNonNull(sample.weights()));
    return DenseBlock.of(
        IntStream.range(0, lattice.units())
            .mapToObj(unit -> vector(plane, lattice, unit))
            .toArray(double[][]::new));
  }

  private static double[] vector(PrincipalPlane plane, Lattice lattice, int unit) {
    boolean wide = lattice.columns() >= lattice.rows();
    int column = unit % lattice.columns();
    int row = unit / lattice.columns();
    double across = ((wide ? row : column) + 0.5) / Math.min(lattice.columns(), lattice.rows());
    // The slant keeps units apart when the data lies on a line.
    double along = ((wide ? column : row) + across) / Math.max(lattice.columns(), lattice.rows());
    double first = SPAN * (along - 0.5) * Math.sqrt(plane.variances()[0]);
    double second = SPAN * (across - 0.5) * Math.sqrt(Math.max(0, plane.variances()[1]));
    double[] vector = new double[plane.mean().length];
    Arrays.setAll(
        vector,
        at -> plane.mean()[at] + first * plane.axes()[0][at] + second * plane.axes()[1][at]);
    return vector;
  }
}
