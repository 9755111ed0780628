package dev.covey.core.internal.block;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A block's values as a checkpoint holds them: where each row starts, the features, and the values
 * that are not zero.
 */
public final class BlockArrays {
  private BlockArrays() {}

  public static double[][] of(Block block) {
    SparseBlock rows = block.toSparse();
    return new double[][] {
      IntStream.rangeClosed(0, rows.rows()).mapToDouble(rows::start).toArray(),
      Arrays.stream(rows.features()).asDoubleStream().toArray(),
      rows.values()
    };
  }

  public static Block toBlock(double[][] arrays, int dimension, boolean sparse) {
    Block rows =
        new SparseBlock(
            dimension, integers(arrays[0]), integers(arrays[1]), arrays[2], RowTags.NONE);
    return sparse ? rows : rows.toDense();
  }

  private static int[] integers(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
