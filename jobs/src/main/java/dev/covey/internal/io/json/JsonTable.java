package dev.covey.internal.io.json;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.table.NumberRules;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.text.Slice;
import dev.covey.internal.io.text.SliceReader;
import dev.covey.internal.io.text.SliceReader.Work;
import dev.covey.internal.io.text.TextFile;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** JSON Lines, arrays of rows, and rows wrapped in an object, typed by Spark's JSON reader. */
public record JsonTable(
    Spark spark,
    String name,
    StructType schema,
    JavaRDD<SourceRow> rows,
    NumberRules numberRules,
    List<String> warnings)
    implements Table {

  private static final int ROWS_FOR_KEY_ORDER = 200;

  public static JsonTable read(
      Spark spark,
      String name,
      InputFiles input,
      ReadOptions options,
      Configuration configuration) {
    List<JsonRecords> files = inspect(input, options, configuration);
    List<String> order = keyOrder(files.get(0), configuration);
    SliceReader reader = new SliceReader(spark, input.files(), configuration);
    List<Work<String>> works = new ArrayList<>();
    for (JsonRecords file : files) {
      List<Long> cuts = file.shape().linePerRow() ? reader.cuts(file.text(), 0) : List.of();
      Slice.between(file.text(), cuts).forEach(slice -> works.add(new Work<>(slice, file::open)));
    }
    SparkSession session = spark.sqlWith(Columns.CASE_SENSITIVE);
    Dataset<Row> data =
        session
            .read()
            // Under its usual name, Spark would empty a column of the input that has it too.
            .option("columnNameOfCorruptRecord", "_covey_corrupt")
            .json(session.createDataset(reader.read(works).rdd(), Encoders.STRING()));
    StructType typed = data.schema();
    if (typed.size() < 2) {
      throw new InvalidInputException(name + " has no rows. Check --input.");
    }
    Limits.checkColumns(typed.size() - 1, name);

    Map<String, Integer> rank = new HashMap<>();
    order.forEach(key -> rank.put(key, rank.size()));
    int origin = typed.fieldIndex(JsonRecords.ORIGIN);
    StructField[] fields = typed.fields();
    int[] columns =
        IntStream.range(0, fields.length)
            .filter(column -> column != origin)
            .boxed()
            .sorted(
                Comparator.comparing(
                    column -> rank.getOrDefault(fields[column].name(), rank.size())))
            .mapToInt(Integer::intValue)
            .toArray();
    List<String> names =
        Columns.unique(Arrays.stream(columns).mapToObj(column -> fields[column].name()).toList());
    StructType schema =
        new StructType(
            IntStream.range(0, columns.length)
                .mapToObj(i -> field(names.get(i), fields[columns[i]].dataType()))
                .toArray(StructField[]::new));
    String[] paths = input.files().stream().map(InputFile::path).toArray(String[]::new);
    JavaRDD<SourceRow> rows =
        InternalRows.of(data)
            .map(
                row -> {
                  Object[] cells = new Object[columns.length];
                  Arrays.setAll(cells, i -> row.get(columns[i], fields[columns[i]].dataType()));
                  return JsonRecords.row(
                      new GenericInternalRow(cells), row.getString(origin), paths);
                });

    List<String> warnings = new ArrayList<>(input.warnings());
    warnings.addAll(TextFile.guessedEncodings(files.stream().map(JsonRecords::text), options));
    List<String> wrapped =
        files.stream()
            .flatMap(file -> Stream.ofNullable(file.shape().rowsField()))
            .distinct()
            .toList();
    if (!wrapped.isEmpty()) {
      warnings.add(
          "The rows of %s were taken from its array %s; the rest of the document was not read."
              .formatted(name, Phrases.names(wrapped)));
    }
    files.stream()
        .filter(file -> file.shape().frame() == JsonFrame.Orient.BY_ROW)
        .findFirst()
        .ifPresent(
            file ->
                warnings.add(
                    "Took each key of "
                        + file.text().file()
                        + " for a row. If the keys are columns, write one object for each row: in pandas, to_json(orient='records')."));
    return new JsonTable(spark, name, schema, rows, NumberRules.of(options), warnings);
  }

  private static List<JsonRecords> inspect(
      InputFiles input, ReadOptions options, Configuration configuration) {
    List<JsonRecords> files =
        IntStream.range(0, input.files().size())
            .parallel()
            .mapToObj(
                i -> {
                  TextFile text = TextFile.inspect(input.files().get(i), options, configuration);
                  return new JsonRecords(text, i, JsonShape.of(text, configuration));
                })
            .toList();
    if (files.stream()
        .allMatch(file -> file.shape().rowsField() == null && file.shape().frame() == null)) {
      return files;
    }
    List<String> keys =
        files.stream()
            .filter(file -> file.shape().linePerRow())
            .findFirst()
            .map(file -> keyOrder(file, configuration))
            .orElse(List.of());
    return files.stream()
        .map(
            file ->
                new JsonRecords(file.text(), file.fileNumber(), file.shape().besideRowsWith(keys)))
        .toList();
  }

  /** One typo turns a column of numbers into strings, so strings may be numbers. */
  private static StructField field(String name, DataType type) {
    DataType element = type instanceof ArrayType array ? array.elementType() : type;
    return element.equals(DataTypes.StringType)
        ? Columns.untyped(name, type)
        : DataTypes.createStructField(name, type, true);
  }

  /** Spark sorts the columns by name. This finds the order in which they were written. */
  private static List<String> keyOrder(JsonRecords file, Configuration configuration) {
    List<String> order = new ArrayList<>();
    Set<String> known = new HashSet<>();
    List<Closeable> opened = new ArrayList<>();
    try (Closeable ignored =
        () -> {
          for (Closeable stream : opened) {
            stream.close();
          }
        }) {
      Cursor<String> objects = file.open(file.text().whole(), configuration, opened::add);
      String object = objects.next();
      for (int row = 0;
          object != null && row < ROWS_FOR_KEY_ORDER;
          row++, object = objects.next()) {
        String previous = null;
        for (String key : JsonRecords.keys(object)) {
          if (known.add(key)) {
            order.add(order.lastIndexOf(previous) + 1, key);
          }
          previous = key;
        }
      }
      return order;
    } catch (IOException problem) {
      throw file.text().file().unreadable(problem);
    }
  }

  @Override
  public Format format() {
    return Format.JSON;
  }
}
