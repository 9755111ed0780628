package dev.covey.internal.io;

import dev.covey.internal.io.parquet.DecodedBatches;
import dev.covey.internal.io.parquet.FileSplit;
import dev.covey.internal.io.parquet.Footer;
import dev.covey.internal.io.parquet.SparkSchemas;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.HadoopSettings;
import dev.covey.internal.spark.Spark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files of one schema. Their features are decoded, and their columns copied, without Spark
 * SQL. That reads whole rows, and any column of a type that is not decoded here.
 */
final class ParquetTable implements Table {
  private static final List<String> LENIENT_SETTINGS =
      List.of("spark.sql.files.ignoreCorruptFiles", "spark.sql.files.ignoreMissingFiles");

  /** The footers of more files than this are read by the executors. */
  private static final int MOST_FOOTERS_ON_THE_DRIVER = 8;

  private final Spark spark;
  private final String name;
  private final ReadOptions options;
  private final List<String> warnings;
  private final Broadcast<HadoopSettings> configuration;
  private final MessageType stored;
  private final StructType schema;
  private final List<Footer> footers;
  private final Supplier<Table> opener;
  private @Nullable Table throughSql;

  /**
   * Opens the files, or leaves them to Spark SQL if they differ or are unusual in any way.
   *
   * @param throughSql opens the same files with Spark SQL
   */
  static Table read(
      Spark spark, String name, InputFiles input, ReadOptions options, Supplier<Table> throughSql) {
    if (!input.partitionColumns().isEmpty()
        || LENIENT_SETTINGS.stream()
            .anyMatch(key -> Boolean.parseBoolean(spark.setting(key, "false")))) {
      return throughSql.get();
    }
    ParquetTable table;
    try {
      table = new ParquetTable(spark, name, input, options, throughSql);
    } catch (Exception unreadable) {
      // Spark's reader knows more, and its failures are the ones that have a way out.
      return throughSql.get();
    }
    List<String> names = List.of(table.schema.fieldNames());
    Limits.checkColumns(names.size(), name);
    UUID schemas = table.footers.get(0).schemas();
    boolean usual =
        Columns.unique(names).equals(names)
            && table.stored.getFields().stream().map(Type::getName).toList().equals(names)
            && table.footers.stream()
                .allMatch(each -> each.schemas().equals(schemas) && !each.encrypted());
    return usual ? table : throughSql.get();
  }

  private ParquetTable(
      Spark spark, String name, InputFiles input, ReadOptions options, Supplier<Table> opener)
      throws IOException {
    this.spark = spark;
    this.name = name;
    this.options = options;
    this.opener = opener;
    warnings = input.warnings();
    Configuration hadoop = spark.hadoopForTables();
    configuration = HadoopSettings.broadcast(spark.context(), hadoop);
    List<String> paths = input.files().stream().map(InputFile::path).toList();
    FileSplit first = FileSplit.whole(paths.get(0), hadoop);
    ParquetMetadata described = first.footer(first.open(hadoop), hadoop);
    stored = described.getFileMetaData().getSchema();
    schema = SparkSchemas.of(described.getFileMetaData(), spark::sqlSettings);
    footers = new ArrayList<>(List.of(Footer.of(first, described)));
    footers.addAll(footers(paths.subList(1, paths.size()), spark, configuration));
  }

  private static List<Footer> footers(
      List<String> paths, Spark spark, Broadcast<HadoopSettings> configuration) {
    if (paths.size() < MOST_FOOTERS_ON_THE_DRIVER) {
      return paths.stream().map(path -> footer(path, configuration.value().get())).toList();
    }
    return spark
        .context()
        .parallelize(
            new ArrayList<>(paths), Math.min(paths.size(), spark.context().defaultParallelism()))
        .map(path -> new Envelope<>(footer(path, configuration.value().get())))
        .collect()
        .stream()
        .map(Envelope::get)
        .toList();
  }

  private static Footer footer(String path, Configuration configuration) {
    try {
      FileSplit file = FileSplit.whole(path, configuration);
      return Footer.of(file, file.footer(file.open(configuration), configuration));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  List<Footer> footers() {
    return footers;
  }

  @Override
  public Spark spark() {
    return spark;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Format format() {
    return Format.PARQUET;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public NumberRules numberRules() {
    return NumberRules.of(options);
  }

  @Override
  public JavaRDD<SourceRow> rows() {
    return throughSql().rows();
  }

  @Override
  public boolean repeatable() {
    return false;
  }

  @Override
  public Table narrowedTo(List<String> columns) {
    Set<String> wanted = Set.copyOf(columns);
    StructField[] fields =
        Arrays.stream(schema.fields())
            .filter(field -> wanted.contains(field.name()))
            .toArray(StructField[]::new);
    return fields.length > 0
            && Arrays.stream(fields).allMatch(field -> DecodedBatches.decodes(stored, field))
        ? new DecodedTable(this, new StructType(fields), configuration)
        : throughSql().narrowedTo(columns);
  }

  private synchronized Table throughSql() {
    if (throughSql == null) {
      throughSql = opener.get();
    }
    return throughSql;
  }
}
