package dev.covey.core.internal.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import java.io.Serializable;
import java.util.function.IntFunction;

/** What Lloyd's iteration must know of the data beforehand: the grids of its exact sums. */
public record Survey(
    long rows, int dimension, boolean sparse, double[] valueGrids, double[] weightGrids)
    implements Serializable {
  public static Survey of(Points points) {
    BitCensus[] census = points.aggregate(new Counting());
    return new Survey(
        points.rows(),
        points.dimension(),
        points.sparse(),
        census[0].grids(points.rows()),
        census[1].grids(points.rows()));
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

  /** The census of the weighted values, then that of the weights. */
  private record Counting() implements Pass<BitCensus[]> {
    @Override
    public BitCensus[] zero() {
      return new BitCensus[] {new BitCensus(), new BitCensus()};
    }

    @Override
    public void add(BitCensus[] census, Block block) {
      double[] values = block.values();
      BitCensus ofValues = census[0];
      for (int row = 0; row < block.rows(); row++) {
        double weight = block.weight(row);
        census[1].add(weight);
        for (int at = block.start(row), end = block.start(row + 1); at < end; at++) {
          ofValues.add(weight * values[at]);
        }
      }
    }

    @Override
    public BitCensus[] merge(BitCensus[] left, BitCensus[] right) {
      left[0].merge(right[0]);
      left[1].merge(right[1]);
      return left;
    }
  }
}
