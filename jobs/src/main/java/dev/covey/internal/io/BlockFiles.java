package dev.covey.internal.io;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.parquet.PartWriter;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.typed.ColumnSink;
import dev.covey.internal.io.typed.NewRows;
import dev.covey.internal.io.typed.PartFile;
import dev.covey.internal.io.typed.PartJob;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.spark.SparkShards;
import dev.covey.internal.support.Location;
import dev.covey.internal.support.PartFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Blocks as Parquet. A row is its number or its cluster, the indices if it is sparse, and its
 * values.
 */
public final class BlockFiles {
  private static final int SPARSE_ROWS_PER_BLOCK = 1 << 13;
  private static final int VALUES_AT_ONCE = 1 << 12;
  private static final StructType DENSE =
      new StructType()
          .add("cluster", DataTypes.IntegerType)
          .add("point", DataTypes.createArrayType(DataTypes.DoubleType, false));
  private static final StructType SPARSE = indexed("cluster", false);

  /** A dense row has an empty list of indices. */
  private static final StructType MATRIX = indexed("row", true);

  private BlockFiles() {}

  private static StructType indexed(String tag, boolean nullable) {
    return new StructType()
        .add(tag, DataTypes.IntegerType)
        .add("indices", DataTypes.createArrayType(DataTypes.IntegerType, nullable))
        .add("values", DataTypes.createArrayType(DataTypes.DoubleType, nullable));
  }

  /** Writes one file from the driver, in which the rows are numbered. */
  public static void writeMatrix(Block rows, Location directory) {
    try {
      PartWriter.write(
          directory.child(PartFile.name(0, "", "parquet")),
          MATRIX,
          List.of(new Encoded(rows.withClusters(IntStream.range(0, rows.rows()).toArray())))
              .iterator());
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Writes a file for each partition of blocks that carry their clusters. */
  public static void writeClustered(
      Spark spark, JavaRDD<Block> blocks, boolean sparse, Location directory) {
    JavaRDD<PartFile> parts =
        blocks.mapPartitions(
            own ->
                List.<PartFile>of(
                        (target, configuration) ->
                            PartWriter.write(
                                target,
                                sparse ? SPARSE : DENSE,
                                SparkShards.stream(own)
                                    .map(block -> new Encoded(sparse ? block.toSparse() : block))
                                    .iterator()))
                    .iterator());
    PartJob.save(parts, PartFolder.of(directory), spark.hadoopForTables());
  }

  /**
   * Blocks with the first column as their clusters. It drops invalid rows, which a count then
   * shows.
   */
  public static JavaRDD<Block> read(
      Spark spark, Location directory, int dimension, int k, boolean sparse) {
    return open(spark, directory)
        .rows()
        .mapPartitions(
            rows ->
                Stream.generate(() -> rows)
                    .takeWhile(Iterator::hasNext)
                    .map(rest -> pack(rest, dimension, k, sparse))
                    .iterator());
  }

  /** A part of a model. */
  public static Table open(Spark spark, Location directory) {
    try {
      return Tables.read(spark, directory.uri(), ReadOptions.defaults());
    } catch (InvalidInputException unreadable) {
      // Its way out is for an input, and not for a part of a model.
      throw new IllegalStateException(directory + " is missing or unreadable", unreadable);
    }
  }

  private static Block pack(Iterator<SourceRow> rows, int dimension, int k, boolean sparse) {
    int most = sparse ? SPARSE_ROWS_PER_BLOCK : Block.rowsPerBlock(dimension);
    SparseBlock.Builder stored = new SparseBlock.Builder(dimension);
    DoubleBuffer dense = DoubleBuffer.allocate(sparse ? 0 : most * dimension);
    IntStream.Builder clusters = IntStream.builder();
    for (int count = 0; count < most && rows.hasNext(); count++) {
      InternalRow row = rows.next().cells();
      if (row.anyNull() || row.getInt(0) < 0 || row.getInt(0) >= k) {
        continue;
      }
      int[] indices = sparse ? row.getArray(1).toIntArray() : new int[0];
      double[] values = row.getArray(row.numFields() - 1).toDoubleArray();
      if (values.length == (sparse ? indices.length : dimension)
          && isValid(indices, values, dimension)) {
        clusters.add(row.getInt(0));
        if (sparse) {
          IntStream.range(0, indices.length).forEach(at -> stored.add(indices[at], values[at]));
          stored.endRow();
        } else {
          dense.put(values);
        }
      }
    }
    RowTags tags = RowTags.NONE.withClusters(clusters.build().toArray());
    return sparse
        ? stored.build(tags)
        : new DenseBlock(dimension, Arrays.copyOf(dense.array(), dense.position()), tags);
  }

  private static boolean isValid(int[] indices, double[] values, int dimension) {
    boolean valid = true;
    for (int at = 0; at < indices.length; at++) {
      valid &= indices[at] > (at == 0 ? -1 : indices[at - 1]) && indices[at] < dimension;
    }
    for (double value : values) {
      valid &= Double.isFinite(value);
    }
    return valid;
  }

  private record Encoded(Block block) implements NewRows {
    @Override
    public int size() {
      return block.rows();
    }

    @Override
    public void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException {
      columns.get(0).add(Objects.requireNonNull(block.clusters()), from, to);
      double[] values = block.values();
      if (block instanceof SparseBlock sparse) {
        for (int row = from; row < to; row++) {
          int length = block.start(row + 1) - block.start(row);
          columns.get(1).addLists(sparse.features(), block.start(row), 1, length);
          columns.get(2).addLists(values, block.start(row), 1, length);
        }
        return;
      }
      // A few rows at a time, which keeps the pages small.
      int step = Math.max(1, VALUES_AT_ONCE / block.dimension());
      for (int row = from; row < to; row += step) {
        int rows = Math.min(step, to - row);
        if (columns.size() == MATRIX.size()) {
          columns.get(1).addLists(new int[0], 0, rows, 0);
        }
        columns.get(columns.size() - 1).addLists(values, block.start(row), rows, block.dimension());
      }
    }
  }
}
