package dev.covey.internal.io.direct;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.arrow.Arrow;
import dev.covey.internal.io.avro.Avro;
import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.parquet.Parquet;
import dev.covey.internal.io.table.NumberRules;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.typed.TypedFormat;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.HadoopSettings;
import dev.covey.internal.spark.Spark;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Parquet, Arrow or Avro files, read without Spark SQL. That is slow to start, and has no types for
 * much that other tools write.
 *
 * @param wanted the columns that are read, ascending
 * @param inBatches whether those come off the disk a column at a time
 */
public record TypedTable(
    Spark spark,
    String name,
    Format format,
    NumberRules numberRules,
    List<String> warnings,
    TypedFiles files,
    Shared shared,
    StructType schema,
    int[] wanted,
    boolean inBatches)
    implements Table {
  private static final List<String> LENIENT_SETTINGS =
      List.of("spark.sql.files.ignoreCorruptFiles", "spark.sql.files.ignoreMissingFiles");

  /** What every task needs. */
  public record Shared(
      Broadcast<Envelope<TypedColumns>> columns, Broadcast<HadoopSettings> configuration)
      implements Serializable {}

  /** Empty for Parquet that needs Spark's own reader: encrypted, or to be read past its faults. */
  public static Optional<Table> read(
      Spark spark, String name, InputFiles input, Format format, ReadOptions options) {
    if (format == Format.PARQUET && LENIENT_SETTINGS.stream().anyMatch(key -> isOn(spark, key))) {
      return Optional.empty();
    }
    TypedFormat typed =
        switch (format) {
          case ARROW -> new Arrow();
          case AVRO -> new Avro();
          default -> new Parquet(isOn(spark, "spark.sql.parquet.binaryAsString"));
        };
    Broadcast<HadoopSettings> configuration =
        HadoopSettings.broadcast(spark.context(), spark.hadoopForTables());
    return TypedFiles.open(spark, name, input, typed, configuration)
        .map(
            files -> {
              TypedColumns columns = files.columns();
              List<String> warnings = new ArrayList<>(input.warnings());
              if (!columns.widened().isEmpty()) {
                warnings.add(
                    "The files of "
                        + name
                        + " differ in the type of "
                        + Phrases.names(columns.widened())
                        + ". Copies in the same format keep each file's own, so a reader may need the same types in all.");
              }
              Shared shared =
                  new Shared(spark.context().broadcast(new Envelope<>(columns)), configuration);
              return new TypedTable(
                  spark,
                  name,
                  format,
                  NumberRules.of(options),
                  warnings,
                  files,
                  shared,
                  columns.schema(),
                  IntStream.range(0, columns.schema().size()).toArray(),
                  false);
            });
  }

  private static boolean isOn(Spark spark, String key) {
    return Boolean.parseBoolean(spark.setting(key, "false"));
  }

  @Override
  public Table narrowedTo(List<String> columns) {
    Set<String> names = Set.copyOf(columns);
    StructField[] all = files.columns().schema().fields();
    int[] kept =
        Arrays.stream(wanted).filter(column -> names.contains(all[column].name())).toArray();
    StructType narrow =
        new StructType(
            Arrays.stream(kept).mapToObj(column -> all[column]).toArray(StructField[]::new));
    return new TypedTable(
        spark,
        name,
        format,
        numberRules,
        warnings,
        files,
        shared,
        narrow,
        kept,
        format == Format.PARQUET && Arrays.stream(kept).allMatch(files.columns()::decodes));
  }

  /** A partition for each share. */
  public JavaRDD<Envelope<TypedFiles.Share>> shares() {
    return spark
        .context()
        .parallelize(
            new ArrayList<>(files.shares().stream().map(Envelope::new).toList()),
            files.shares().size());
  }

  @Override
  public JavaRDD<SourceRow> rows() {
    JavaRDD<ColumnarBatch> batches = columns();
    return batches == null
        ? shares().flatMap(new Rows(shared, wanted))
        : batches.flatMap(
            batch ->
                IntStream.range(0, batch.numRows())
                    .mapToObj(row -> SourceRow.of(batch.getRow(row)))
                    .iterator());
  }

  @Override
  public @Nullable JavaRDD<ColumnarBatch> columns() {
    return inBatches ? shares().flatMap(new Batches(shared, wanted)) : null;
  }

  private record Rows(Shared shared, int[] wanted)
      implements FlatMapFunction<Envelope<TypedFiles.Share>, SourceRow> {
    @Override
    public Iterator<SourceRow> call(Envelope<TypedFiles.Share> share) {
      return new ShareReader(shared, wanted, share.get()).rows();
    }
  }

  private record Batches(Shared shared, int[] wanted)
      implements FlatMapFunction<Envelope<TypedFiles.Share>, ColumnarBatch> {
    @Override
    public Iterator<ColumnarBatch> call(Envelope<TypedFiles.Share> share) {
      return new ShareReader(shared, wanted, share.get()).batches();
    }
  }
}
