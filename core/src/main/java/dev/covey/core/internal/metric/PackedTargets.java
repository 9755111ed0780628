package dev.covey.core.internal.metric;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@link PackedRows} behind an inverted index. */
final class PackedTargets implements DenseTargets {
  private final SparseTargets index;

  /** Which row of the index each target is, once some have moved. */
  private int @Nullable [] rows;

  PackedTargets(Metric metric, double[][] rows) {
    index = new SparseTargets(metric, PackedRows.toBlock(rows).toSparse());
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public int tile() {
    return index.tile();
  }

  @Override
  public void move(int from, int to) {
    rows = rows == null ? IntStream.range(0, size()).toArray() : rows;
    rows[to] = rows[from];
  }

  @Override
  public void distances(double[] row, int from, int to, double[] out) {
    Block query = PackedRows.toBlock(row);
    if (rows == null) {
      index.distances(query, 0, from, to, out);
      return;
    }
    double[] all = new double[size()];
    index.distances(query, 0, 0, all.length, all);
    for (int target = from; target < to; target++) {
      out[target] = all[rows[target]];
    }
  }
}
