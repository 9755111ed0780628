package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.io.Serializable;
import java.util.function.IntFunction;

/** What Lloyd's iteration must know of the data beforehand: the grids of its exact sums. */
public record SumGrids(
    long rows, int dimension, boolean sparse, double[] valueGrids, double[] weightGrids)
    implements Serializable {

  public static SumGrids of(Points points) {
    Findings found = points.aggregate(new Counting());
    return new SumGrids(
        points.rows(),
        points.dimension(),
        points.sparse(),
        found.values().grids(points.rows()),
        found.weights().grids(points.rows()));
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
  private record Findings(BitCensus values, BitCensus weights) implements Serializable {}

  private record Counting() implements Pass<Findings> {
    @Override
    public Findings zero() {
      return new Findings(new BitCensus(), new BitCensus());
    }

    @Override
    public void add(Findings found, Block block) {

      double[] weights = block.weights();
      if (weights == null) {
        found.weights().add(1);
        found.values().add(1, block.borrowValues(), 0, block.start(block.rows()));
        return;
      }
      for (int row = 0; row < weights.length; row++) {
        found.weights().add(weights[row]);
        found
            .values()
            .add(weights[row], block.borrowValues(), block.start(row), block.start(row + 1));
      }
    }

    @Override
    public Findings merge(Findings left, Findings right) {
      left.values().merge(right.values());
      left.weights().merge(right.weights());

      return left;
    }
  }
}
