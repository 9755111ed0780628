package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Mergeable;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The weight of all the rows and the variance of each feature, which is exactly 0 for a constant.
 */
public record Spread(double weight, double[] variances) {
  /** Measures the points in one pass. */
  public static Spread of(Points points) {
    Sums sums = points.aggregate(new Summing(Tile.padded(points.dimension())));

    double[] variances = new double[points.dimension()];
    Arrays.setAll(variances, feature -> sums.squares[feature] / sums.weight);
    return new Spread(sums.weight, variances);
  }

  /** Means, and squares about them, combined as by Chan, Golub and LeVeque (1979). */
  private static final class Sums implements Serializable, Mergeable<Sums> {
    private double weight;
    private final double[] means;
    private final double[] squares;

    Sums(double[] means) {
      this.means = means;
      squares = new double[means.length];
    }

    @Override
    public Sums merge(Sums other) {
      double share = other.weight == 0 ? 0 : other.weight / (weight + other.weight);
      for (int feature = 0; feature < means.length; feature++) {
        double step = other.means[feature] - means[feature];
        squares[feature] += other.squares[feature] + step * step * weight * share;
        means[feature] += step * share;
      }
      weight += other.weight;
      return this;
    }
  }

  private record Summing(int padded) implements Pass.Merging<Sums> {
    @Override
    public Sums zero() {
      return new Sums(new double[padded]);
    }

    @Override
    public void add(Sums all, Block block) {
      int heaviest = 0;
      for (int row = 1; row < block.rows(); row++) {
        heaviest = block.weight(row) > block.weight(heaviest) ? row : heaviest;
      }
      if (block.rows() == 0 || block.weight(heaviest) == 0) {
        return;
      }
      Sums sums = new Sums(Arrays.copyOf(block.row(heaviest), padded));
      double[] deviations = new double[padded];
      for (Tile tile = new Tile(block, 0); tile.next(); ) {
        sums.weight += SoftKernel.BEST.sum(tile, tile.weights());
        SoftKernel.BEST.addMoments(tile, sums.means, tile.weights(), deviations, sums.squares);
      }
      for (int feature = 0; feature < padded; feature++) {
        double shift = deviations[feature] / sums.weight;
        sums.means[feature] += shift;
        sums.squares[feature] = Math.max(0, sums.squares[feature] - shift * deviations[feature]);
      }
      all.merge(sums);
    }
  }
}
