package dev.covey.internal.io;

import dev.covey.internal.spark.Spark;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Opens the input. */
public final class Tables {
  private static final int SIGNATURE_BYTES = 1 << 13;

  private Tables() {}

  /** Opens a file, a folder, a glob or, with {@link Format#TABLE}, a name in the catalog. */
  public static Table read(Spark spark, String path, ReadOptions options) {
    return ReadFailures.reading(path, () -> open(spark, path, options));
  }

  /** A caller's own rows. */
  public static Table of(Dataset<Row> data) {
    return DatasetTable.of(data, "the Dataset", Format.TABLE, ReadOptions.defaults(), List.of());
  }

  private static Table open(Spark spark, String path, ReadOptions options) {
    if (options.format() == Format.TABLE) {
      return DatasetTable.of(spark.sql().table(path), path, Format.TABLE, options, List.of());
    }
    Configuration configuration = spark.hadoop();
    InputFiles input = InputFiles.find(path, options.format(), configuration);
    InputFile first = input.files().get(0);
    Format format =
        Signatures.formatOf(first, first.head(SIGNATURE_BYTES, configuration).bytes(), options);
    return switch (format) {
      case CSV -> new DelimitedTable(spark, path, input, options, configuration);
      case JSON -> JsonTable.read(spark, path, input, options, configuration);
      case LIBSVM -> LibsvmTable.read(spark, path, input, options, configuration);
      case PARQUET ->
          ParquetTable.read(
              spark,
              path,
              input,
              options,
              () -> ColumnarFiles.read(spark, path, input, format, options));
      default -> ColumnarFiles.read(spark, path, input, format, options);
    };
  }
}
