package dev.covey.internal.io;

import dev.covey.internal.io.parquet.FileSplit;
import dev.covey.internal.io.parquet.Footer;
import dev.covey.internal.io.parquet.NewRows;
import dev.covey.internal.io.parquet.PartFile;
import dev.covey.internal.io.parquet.SplicedPart;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Writes Parquet input again with more columns, by copying its own columns byte for byte. */
public final class Splice {
  /** The added columns of a row group are held in memory. */
  private static final long MOST_BYTES_ADDED_TO_A_GROUP = 1 << 27;

  private static final String CODEC = "spark.sql.parquet.compression.codec";

  private final ParquetTable source;
  private final List<List<FileSplit>> splits;
  private final StructType schema;

  private Splice(ParquetTable source, List<List<FileSplit>> splits, StructType schema) {
    this.source = source;
    this.splits = splits;
    this.schema = schema;
  }

  /**
   * Empty unless the files allow it: all of one schema, with no column that comes from a folder's
   * name. A user who names a codec wants the columns encoded afresh.
   *
   * @param read the columns of {@code table} that were clustered
   * @param schema the columns of {@code table}, then the added ones
   */
  public static Optional<Splice> of(Table table, Table read, StructType schema) {
    if (!(table instanceof ParquetTable source)
        || !table.spark().setting(CODEC, "snappy").equalsIgnoreCase("snappy")) {
      return Optional.empty();
    }
    Splice splice = new Splice(source, read.splits(), schema);
    return splice.splits.isEmpty() || !splice.canCopy() ? Optional.empty() : Optional.of(splice);
  }

  private boolean canCopy() {
    // Cluster numbers and repeated words take next to nothing.
    long bytesPerRow =
        Arrays.stream(added().fields())
            .mapToLong(
                field ->
                    field.dataType().equals(DataTypes.DoubleType)
                        ? Double.BYTES
                        : 2L + Double.BYTES * TableWriter.spread(field))
            .sum();
    return source.footers().stream()
        .allMatch(
            footer ->
                footer.copyable()
                    && footer.sparkKeys().equals(source.footers().get(0).sparkKeys())
                    && footer.largestGroup() * bytesPerRow <= MOST_BYTES_ADDED_TO_A_GROUP);
  }

  private StructType added() {
    return new StructType(
        Arrays.copyOfRange(schema.fields(), source.schema().size(), schema.size()));
  }

  /**
   * Writes to a directory that does not exist yet.
   *
   * @param rows the added cells of every row, in the partitions and the order in which it was read
   */
  public void write(JavaRDD<NewRows> rows, Path directory) {
    StructType added = added();
    Map<String, String> metadata = new TreeMap<>(source.footers().get(0).sparkKeys());
    metadata.put(Footer.SPARK_SCHEMA, schema.json());
    try (Leases leases = new Leases()) {
      Broadcast<Envelope<List<List<FileSplit>>>> shared = leases.broadcast(rows, splits);
      PartFile.save(
          rows.mapPartitions(
              cells ->
                  List.<PartFile>of(
                          new SplicedPart(
                              shared.value().get().get(TaskContext.getPartitionId()),
                              added,
                              cells,
                              metadata))
                      .iterator()),
          directory,
          source.spark().hadoopForTables());
    }
  }
}
