package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.budget.Heap;
import dev.covey.internal.io.parquet.PartWriter;
import dev.covey.internal.io.typed.ColumnSink;
import dev.covey.internal.io.typed.NewRows;
import dev.covey.internal.io.typed.PartFile;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A matrix in a model: inside model.json when it is small and dense, otherwise as Parquet. */
final class StoredRows {
  private static final int MOST_INLINE_VALUES = 200_000;

  /** A dense row has no indices. */
  private static final StructType SCHEMA =
      new StructType()
          .add("row", DataTypes.IntegerType)
          .add("indices", DataTypes.createArrayType(DataTypes.IntegerType))
          .add("values", DataTypes.createArrayType(DataTypes.DoubleType));

  private StoredRows() {}

  static JsonNode write(Block block, Location part) {
    if (block instanceof DenseBlock dense
        && block.rows() > 0
        && block.values().length <= MOST_INLINE_VALUES) {
      return Json.of(dense.toRows());
    }
    try {
      PartWriter.write(
          part.child(PartFile.name(0, "parquet")), SCHEMA, List.of(new Encoded(block)).iterator());
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return Json.object()
        .put("parquet", part.path().getName())
        .put("rows", block.rows())
        .put("dimension", block.dimension())
        .put("sparse", block instanceof SparseBlock);
  }

  private record Encoded(Block block) implements NewRows {
    @Override
    public int size() {
      return block.rows();
    }

    @Override
    public void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException {
      for (int row = from; row < to; row++) {
        columns.get(0).add(new int[] {row}, 0, 1);
        int length = block.start(row + 1) - block.start(row);
        if (block instanceof SparseBlock sparse) {
          columns.get(1).addLists(sparse.features(), block.start(row), 1, length);
        } else {
          columns.get(1).addLists(new int[0], 0, 1, 0);
        }
        columns.get(2).addLists(block.values(), block.start(row), 1, length);
      }
    }
  }

  static Block read(JsonNode stored, Spark spark, Location part) {
    if (stored.isArray()) {
      double[][] rows = Json.as(stored, double[][].class);
      if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
        throw new IllegalStateException("a matrix is empty or ragged");
      }
      return DenseBlock.of(rows);
    }
    int dimension = stored.required("dimension").intValue();
    boolean sparse = stored.required("sparse").booleanValue();
    int count = stored.required("rows").intValue();
    Heap.require(sparse ? 0 : 24.0 * count * dimension, "This model", "use a smaller one");
    List<Envelope<StoredRow>> rows =
        InternalRows.of(spark.sql().read().schema(SCHEMA).parquet(part.uri()))
            .map(
                row ->
                    new Envelope<>(
                        new StoredRow(
                            row.getInt(0),
                            row.getArray(1).toIntArray(),
                            row.getArray(2).toDoubleArray())))
            .collect();
    if (rows.size() != count) {
      throw new IllegalStateException(part + " has " + rows.size() + " rows and not " + count);
    }
    List<Block> blocks =
        rows.stream()
            .map(Envelope::get)
            .sorted(Comparator.comparingInt(StoredRow::index))
            .map(row -> row.toBlock(dimension, sparse))
            .toList();
    return blocks.isEmpty() ? new DenseBlock(dimension, new double[0]) : Block.join(blocks);
  }

  private record StoredRow(int index, int[] indices, double[] values) implements Serializable {
    Block toBlock(int dimension, boolean sparse) {
      return sparse
          ? new SparseBlock(dimension, new int[] {0, values.length}, indices, values, RowTags.NONE)
          : new DenseBlock(dimension, values);
    }
  }
}
