package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Ranges;
import dev.covey.core.internal.sketch.Frame;
import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What Lloyd's iteration must know of the data beforehand: the grids of its exact sums.
 *
 * @param frame for sketches; null unless the rows are dense and wide enough to gain from them
 */
public record Survey(
    long rows,
    int dimension,
    boolean sparse,
    double[] valueGrids,
    double[] weightGrids,
    @Nullable Frame frame)
    implements Serializable {
  private static final int LEAST_SKETCHED_FEATURES = 64;

  public static Survey of(Points points) {
    boolean sketched = !points.sparse() && points.dimension() >= LEAST_SKETCHED_FEATURES;
    Findings found = points.aggregate(new Counting(sketched ? points.dimension() : 0));
    return new Survey(
        points.rows(),
        points.dimension(),
        points.sparse(),
        found.values().grids(points.rows()),
        found.weights().grids(points.rows()),
        sketched ? Frame.around(found.ranges()) : null);
  }

  /** False when every row has weight 0. */
  public boolean hasWeight() {
    return weightGrids.length > 0;
  }

  /** Packs rows into a block of the same kind as the data. */
  Block pack(int rows, IntFunction<double[]> source) {
    if (!sparse) {
      double[] values = new double[rows * dimension];
      for (int row = 0; row < rows; row++) {
        System.arraycopy(source.apply(row), 0, values, row * dimension, dimension);
      }
      return new DenseBlock(dimension, values);
    }
    SparseBlock.Builder builder = new SparseBlock.Builder(dimension);
    for (int row = 0; row < rows; row++) {
      double[] values = source.apply(row);
      for (int feature = 0; feature < dimension; feature++) {
        builder.add(feature, values[feature]);
      }
      builder.endRow();
    }
    return builder.build(RowTags.NONE);
  }

  /** The census of the weighted values, and that of the weights. */
  private record Findings(BitCensus values, BitCensus weights, Ranges ranges)
      implements Serializable {}

  /** Finds the ranges of so many features: all, or none. */
  private record Counting(int ranged) implements Pass<Findings> {
    @Override
    public Findings zero() {
      return new Findings(new BitCensus(), new BitCensus(), new Ranges(ranged));
    }

    @Override
    public void add(Findings found, Block block) {
      if (ranged > 0) {
        found.ranges().add(block);
      }
      double[] weights = block.weights();
      if (weights == null) {
        found.weights().add(1);
        found.values().add(1, block.values(), 0, block.start(block.rows()));
        return;
      }
      for (int row = 0; row < weights.length; row++) {
        found.weights().add(weights[row]);
        found.values().add(weights[row], block.values(), block.start(row), block.start(row + 1));
      }
    }

    @Override
    public Findings merge(Findings left, Findings right) {
      left.values().merge(right.values());
      left.weights().merge(right.weights());
      left.ranges().merge(right.ranges());
      return left;
    }
  }
}
