package dev.covey.internal.dbscan;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.block.SparseBlock;
import dev.covey.core.internal.methods.dbscan.SparseCores;
import dev.covey.core.internal.methods.dbscan.SparseDbscan;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.parquet.PartWriter;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.typed.ColumnSink;
import dev.covey.internal.io.typed.NewRows;
import dev.covey.internal.io.typed.PartFile;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.model.ModelWriter;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Sparse core points in a model, as Parquet whose order and files depend on the points alone. */
final class StoredSparseCores {
  static final String FIELD = "sparseParquet";
  private static final int ROWS_PER_BLOCK = 1 << 13;
  private static final StructType SCHEMA =
      new StructType()
          .add("cluster", DataTypes.IntegerType)
          .add("indices", DataTypes.createArrayType(DataTypes.IntegerType, false))
          .add("values", DataTypes.createArrayType(DataTypes.DoubleType, false));

  private StoredSparseCores() {}

  static void write(ModelWriter writer, DbscanSettings settings, SparseCores cores) {
    JavaRDD<PartFile> parts =
        SparkShards.rdd(cores.inFixedOrder(SparseDbscan.slabsFor(settings.corePoints())))
            .mapPartitions(
                blocks ->
                    List.<PartFile>of(
                            (target, configuration) ->
                                PartWriter.write(
                                    target,
                                    SCHEMA,
                                    SparkShards.stream(blocks)
                                        .map(block -> new Encoded(block.toSparse()))
                                        .iterator()))
                        .iterator());
    PartFile.save(parts, writer.part(StoredCores.PART).path(), writer.spark().hadoopForTables());
    StoredCores.describe(writer, settings).put(FIELD, StoredCores.PART);
  }

  static FittedDbscan read(ModelReader reader, DbscanSettings settings) {
    int dimension = settings.features();
    int k = settings.k();
    JavaRDD<Block> blocks =
        Tables.read(reader.spark(), reader.part(StoredCores.PART).uri(), ReadOptions.defaults())
            .rows()
            .mapPartitions(
                rows ->
                    Stream.generate(() -> rows)
                        .takeWhile(Iterator::hasNext)
                        .map(rest -> pack(rest, k, dimension))
                        .iterator());
    long found = blocks.map(block -> (long) block.rows()).fold(0L, Long::sum);
    reader.require(
        found == settings.corePoints(),
        StoredCores.PART + " has " + found + " valid points and not " + settings.corePoints());
    return new FittedDbscan.Sparse(
        settings,
        SparseCores.of(settings.metric(), settings.eps(), dimension, new SparkShards<>(blocks)));
  }

  /** It drops invalid rows, which the count then shows. */
  private static Block pack(Iterator<SourceRow> rows, int k, int dimension) {
    SparseBlock.Builder builder = new SparseBlock.Builder(dimension);
    IntStream.Builder clusters = IntStream.builder();
    for (int count = 0; count < ROWS_PER_BLOCK && rows.hasNext(); count++) {
      InternalRow row = rows.next().cells();
      int[] indices = row.getArray(1).toIntArray();
      double[] values = row.getArray(2).toDoubleArray();
      boolean valid =
          row.getInt(0) >= 0
              && row.getInt(0) < k
              && indices.length == values.length
              && IntStream.range(0, indices.length)
                  .allMatch(
                      at ->
                          indices[at] > (at == 0 ? -1 : indices[at - 1])
                              && indices[at] < dimension
                              && Double.isFinite(values[at]));
      if (valid) {
        IntStream.range(0, indices.length).forEach(at -> builder.add(indices[at], values[at]));
        builder.endRow();
        clusters.add(row.getInt(0));
      }
    }
    return builder.build(RowTags.NONE.withClusters(clusters.build().toArray()));
  }

  private record Encoded(SparseBlock block) implements NewRows {
    @Override
    public int size() {
      return block.rows();
    }

    @Override
    public void encode(int from, int to, List<? extends ColumnSink> columns) throws IOException {
      columns.get(0).add(Objects.requireNonNull(block.clusters()), from, to);
      for (int row = from; row < to; row++) {
        int length = block.start(row + 1) - block.start(row);
        columns.get(1).addLists(block.features(), block.start(row), 1, length);
        columns.get(2).addLists(block.values(), block.start(row), 1, length);
      }
    }
  }
}
