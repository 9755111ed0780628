package dev.covey.internal.io.sql;

import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.spark.Spark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Opens ORC, and the Parquet that {@link TypedTable} leaves, with Spark's readers. */
public final class ColumnarFiles {
  private ColumnarFiles() {}

  public static Table read(
      Spark spark, String name, InputFiles input, Format format, ReadOptions options) {
    try {
      return read(spark.sql(), name, input, format, options);
    } catch (Exception failure) {
      // Scala throws checked exceptions without declaring them.
      if (String.valueOf(failure.getMessage()).contains("COLUMN_ALREADY_EXISTS")) {
        return read(spark.sqlWith(Columns.CASE_SENSITIVE), name, input, format, options);
      }
      throw failure;
    }
  }

  private static Table read(
      SparkSession session, String name, InputFiles input, Format format, ReadOptions options) {
    List<String> partitions = input.partitionColumns();
    DataFrameReader reader =
        session.read().format(format.toString()).option("mergeSchema", input.files().size() > 1);
    if (!partitions.isEmpty()) {
      reader.option("basePath", input.root().toString());
    }
    String[] paths =
        (input.wholeFolder()
                ? Stream.of(input.root().toString())
                : input.files().stream().map(InputFile::path))
            .map(path -> InputFiles.GLOB_CHARACTER.matcher(path).replaceAll("\\\\$0"))
            .toArray(String[]::new);
    Dataset<Row> data = reader.load(paths);
    StructField[] fields = data.schema().fields().clone();
    for (int i = 0; i < fields.length; i++) {
      if (partitions.contains(fields[i].name()) && !keepsSpelling(fields[i], input)) {
        fields[i] = Columns.untyped(fields[i].name());
      }
    }
    if (!Arrays.equals(fields, data.schema().fields())) {
      data = reader.schema(new StructType(fields)).load(paths);
    }
    return DatasetTable.of(data, name, format, options, input.warnings());
  }

  /** Spark takes the folder {@code store=007} for the number 7. */
  private static boolean keepsSpelling(StructField column, InputFiles input) {
    DataType type = column.dataType();
    return type.equals(DataTypes.StringType)
        || type.equals(DataTypes.DateType)
        || input.files().stream()
            .map(file -> file.partition().getOrDefault(column.name(), ""))
            .allMatch(
                value ->
                    value.matches("0|-?[1-9]\\d{0,17}")
                        || (value.isEmpty() && !type.equals(DataTypes.NullType)));
  }
}
