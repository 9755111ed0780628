package dev.covey.internal.io.parquet;

import dev.covey.internal.io.Table;
import dev.covey.internal.io.TableWriter;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Leases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;

/**
 * Writes Parquet input again with more columns, by copying its own columns byte for byte. Encoding
 * them afresh would take longer than clustering them.
 */
public final class Splice {
  /** The added columns of a row group are held in memory, in a few copies. */
  private static final long MOST_BYTES_ADDED_TO_A_GROUP = 1 << 26;

  /** With other values, the user wants another encoding, or Spark may pass over rows. */
  private static final Map<String, String> USUAL_SETTINGS =
      Map.of(
          "spark.sql.parquet.compression.codec", "snappy",
          "spark.sql.files.ignoreCorruptFiles", "false",
          "spark.sql.files.ignoreMissingFiles", "false");

  private Splice() {}

  /**
   * Writes to a directory that does not exist yet, if the files allow it: all of one schema, with
   * no column that comes from a folder's name.
   *
   * @param schema the columns of {@code source}, then the added ones
   * @param rows the added cells of every row of {@code source}, in the partitions and order of its
   *     scan
   * @return false if nothing was written
   */
  public static boolean write(
      Table source, StructType schema, JavaRDD<InternalRow> rows, Path directory) {
    SparkSession spark = source.spark();
    List<List<FileSplit>> splits = FileSplit.behind(rows).orElse(List.of());
    if (splits.isEmpty()
        || USUAL_SETTINGS.entrySet().stream()
            .anyMatch(
                usual -> !usual.getValue().equalsIgnoreCase(spark.conf().get(usual.getKey())))) {
      return false;
    }
    StructType added =
        new StructType(Arrays.copyOfRange(schema.fields(), source.schema().size(), schema.size()));
    Configuration configuration = spark.sessionState().newHadoopConf();
    try (Leases leases = new Leases()) {
      Broadcast<Envelope<List<List<FileSplit>>>> shared = leases.broadcast(rows, splits);
      Footers footers =
          footers(
              shared, leases.broadcast(rows, new SerializableConfiguration(configuration)), spark);
      if (!footers.copyable()
          || !footers.columns().equals(List.of(source.schema().fieldNames()))
          || footers.largestGroup() * bytesPerRow(added) > MOST_BYTES_ADDED_TO_A_GROUP) {
        return false;
      }
      Map<String, String> metadata = new TreeMap<>(footers.sparkKeys());
      metadata.put(Footers.SPARK_SCHEMA, schema.json());
      rows.mapPartitionsToPair(
              cells ->
                  List.of(
                          new Tuple2<>(
                              NullWritable.get(),
                              new SplicedPart(
                                  shared.value().get().get(TaskContext.getPartitionId()),
                                  added,
                                  cells,
                                  metadata)))
                      .iterator())
          .saveAsNewAPIHadoopFile(
              directory.toString(),
              NullWritable.class,
              SplicedPart.class,
              SplicedPart.Output.class,
              configuration);
      return true;
    }
  }

  private static Footers footers(
      Broadcast<Envelope<List<List<FileSplit>>>> splits,
      Broadcast<Envelope<SerializableConfiguration>> configuration,
      SparkSession spark) {
    int partitions = splits.value().get().size();
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(
            new ArrayList<>(IntStream.range(0, partitions).boxed().toList()),
            Math.min(partitions, spark.sparkContext().defaultParallelism()))
        .map(
            partition ->
                new Envelope<>(
                    Footers.of(
                        splits.value().get().get(partition), configuration.value().get().value())))
        .reduce((left, right) -> new Envelope<>(left.get().merge(right.get())))
        .get();
  }

  /** Cluster numbers and repeated words take next to nothing. */
  private static long bytesPerRow(StructType added) {
    return Arrays.stream(added.fields())
        .mapToLong(
            field ->
                field.dataType().equals(DataTypes.DoubleType)
                    ? Double.BYTES
                    : 1L + Double.BYTES * TableWriter.spread(field))
        .sum();
  }
}
