package dev.covey.core.internal.metric;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import java.util.function.IntFunction;

/**
 * A sparse row as one array, so that samples and models hold it as they do a dense one: NaN, which
 * no dense row holds, the number of features, and then each stored value after its feature.
 */
public final class PackedRows {
  private static final int HEAD = 2;

  private PackedRows() {}

  /** Packed if the block is sparse. */
  public static double[] of(Block block, int row) {
    if (!(block instanceof SparseBlock sparse)) {
      return block.row(row);
    }
    double[] packed = new double[HEAD + 2 * (block.start(row + 1) - block.start(row))];
    packed[0] = Double.NaN;
    packed[1] = block.dimension();
    for (int at = block.start(row), to = HEAD; to < packed.length; at++) {
      packed[to++] = sparse.features()[at];
      packed[to++] = sparse.values()[at];
    }
    return packed;
  }

  /** The rows of a block in the form that another row has. */
  public static IntFunction<double[]> like(double[] other, Block block) {
    if (!isPacked(other)) {
      return block::row;
    }
    Block sparse = block.toSparse();
    return row -> of(sparse, row);
  }

  public static boolean isPacked(double[] row) {
    return row.length > 0 && Double.isNaN(row[0]);
  }

  /** Takes one or more rows of one form. */
  public static Block toBlock(double[]... rows) {
    if (!isPacked(rows[0])) {
      return DenseBlock.of(rows);
    }
    SparseBlock.Builder builder = new SparseBlock.Builder((int) rows[0][1]);
    for (double[] row : rows) {
      for (int at = HEAD; at < row.length; at += 2) {
        builder.add((int) row[at], row[at + 1]);
      }
      builder.endRow();
    }
    return builder.build(RowTags.NONE);
  }
}
