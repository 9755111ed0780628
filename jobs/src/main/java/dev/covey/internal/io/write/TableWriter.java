package dev.covey.internal.io.write;

import dev.covey.internal.io.csv.DelimitedTable;
import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Writes rows as part files. */
public final class TableWriter {
  private static final String SPREAD = "covey.spread";

  /** Left to itself Spark writes INT96, which Arrow misreads after 2262, and refuses old dates. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.sql.parquet.outputTimestampType",
          "TIMESTAMP_MICROS",
          "spark.sql.parquet.datetimeRebaseModeInWrite",
          "CORRECTED",
          "spark.sql.parquet.int96RebaseModeInWrite",
          "CORRECTED");

  private TableWriter() {}

  /** An array of {@code width} numbers, which CSV spreads over {@code name_0}, {@code name_1}... */
  public static StructField spreadField(String name, DataType element, int width) {
    return new StructField(
        name,
        DataTypes.createArrayType(element, false),
        true,
        new MetadataBuilder().putLong(SPREAD, width).build());
  }

  /** The width of a {@link #spreadField}, or 0 for any other. */
  public static int spread(StructField field) {
    return field.metadata().contains(SPREAD) ? (int) field.metadata().getLong(SPREAD) : 0;
  }

  /**
   * Writes to a directory that does not exist yet, and returns what the user should know.
   *
   * @param source the table that the rows came from, whose format is the default
   * @param rows each may be overwritten by the next
   */
  public static List<String> write(
      Table source,
      StructType schema,
      JavaRDD<InternalRow> rows,
      Path directory,
      WriteOptions options) {
    Format format = options.formatFor(source);
    if (format == Format.CSV) {
      return CsvWriter.write(source.spark(), schema, rows, directory, options.verbatim());
    }
    SheetTypes sheet =
        source instanceof DelimitedTable && source.format() == Format.XLSX
            ? SheetTypes.of(source, schema)
            : null;
    DataFrameWriter<Row> writer =
        InternalRows.toDataset(
                source.spark().sqlWith(settings(source.spark())),
                sheet == null ? rows : rows.map(sheet::typed),
                sheet == null ? schema : sheet.schema())
            .write()
            .format(format.toString());
    if (format == Format.JSON) {
      // By default Spark leaves out nulls, and cuts times to milliseconds.
      writer
          .option("ignoreNullFields", false)
          .option("timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX")
          .option("timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");
    }
    writer.save(directory.toString());
    return List.of();
  }

  private static Map<String, String> settings(Spark spark) {
    Map<String, String> settings = new HashMap<>(Columns.CASE_SENSITIVE);
    DEFAULTS.forEach((key, value) -> settings.put(key, spark.setting(key, value)));
    return settings;
  }
}
