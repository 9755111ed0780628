package dev.covey.internal.io.libsvm;

import dev.covey.internal.io.files.Format;
import dev.covey.internal.io.files.InputFile;
import dev.covey.internal.io.files.InputFiles;
import dev.covey.internal.io.files.Place;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.io.table.NumberReader;
import dev.covey.internal.io.table.NumberRules;
import dev.covey.internal.io.table.OwnRow;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.io.text.Lines;
import dev.covey.internal.io.text.Lines.Line;
import dev.covey.internal.io.text.Slice;
import dev.covey.internal.io.text.SliceReader;
import dev.covey.internal.io.text.SliceReader.Opener;
import dev.covey.internal.io.text.SliceReader.Work;
import dev.covey.internal.io.text.TextFile;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.Spark;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * libsvm text as the columns {@code label} and {@code features}. Spark's own source ends the job at
 * a broken line, and at the indices from 0 that scikit-learn writes.
 */
public record LibsvmTable(
    Spark spark,
    String name,
    StructType schema,
    JavaRDD<SourceRow> rows,
    NumberRules numberRules,
    List<String> warnings)
    implements Table {

  private static final byte SPARSE_VECTOR = 0;

  /** A label that is no other for being stored as a double, which 007 would be. */
  private static final Pattern NUMERIC_LABEL =
      Pattern.compile("([-+]?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]?\\d+)?)?");

  /** What must be known of all the lines before one can be made a row. */
  private record Extent(int first, int last, boolean numericLabels, boolean queries)
      implements Serializable {
    static final Extent EMPTY = new Extent(1, 0, true, false);

    static Extent of(LibsvmLine line) {
      int[] indices = line.indices();
      return new Extent(
          indices.length > 0 && indices[0] == 0 ? 0 : 1,
          indices.length > 0 ? indices[indices.length - 1] : 0,
          NUMERIC_LABEL.matcher(line.label()).matches(),
          line.query() != null);
    }

    Extent merge(Extent other) {
      return new Extent(
          Math.min(first, other.first),
          Math.max(last, other.last),
          numericLabels && other.numericLabels,
          queries || other.queries);
    }
  }

  private record Parsed(LibsvmLine line, Place place, Map<String, String> partition) {}

  public static LibsvmTable read(
      Spark spark,
      String name,
      InputFiles input,
      ReadOptions options,
      Configuration configuration) {
    SliceReader reader = new SliceReader(spark, input.files(), configuration);
    List<Work<Parsed>> works = new ArrayList<>();
    for (InputFile file : input.files()) {
      TextFile text = TextFile.inspect(file, options, configuration);
      Slice.between(text, reader.cuts(text, 0))
          .forEach(slice -> works.add(new Work<>(slice, parser())));
    }
    JavaRDD<Parsed> lines = reader.read(works);
    Extent extent =
        lines
            .map(parsed -> new Envelope<>(Extent.of(parsed.line)))
            .fold(
                new Envelope<>(Extent.EMPTY),
                (left, right) -> new Envelope<>(left.get().merge(right.get())))
            .get();

    List<String> partitions = input.partitionColumns();
    List<StructField> fields = new ArrayList<>();
    fields.add(
        Columns.notAFeature(
            "label",
            extent.numericLabels ? DataTypes.DoubleType : DataTypes.StringType,
            "it is the label of a libsvm file"));
    fields.add(Columns.openEnded("features", SQLDataTypes.VectorType(), extent.first));
    if (extent.queries) {
      fields.add(
          Columns.notAFeature("qid", DataTypes.StringType, "it is the query of a libsvm file"));
    }
    partitions.forEach(
        column ->
            fields.add(Columns.notAFeature(column, DataTypes.StringType, "it names a folder")));
    List<String> names = Columns.unique(fields.stream().map(StructField::name).toList());
    StructField[] unique = new StructField[names.size()];
    Arrays.setAll(
        unique,
        i ->
            new StructField(
                names.get(i), fields.get(i).dataType(), true, fields.get(i).metadata()));
    return new LibsvmTable(
        spark,
        name,
        new StructType(unique),
        lines.map(parsed -> row(parsed, extent, partitions)),
        NumberRules.of(options),
        input.warnings());
  }

  private static Opener<Parsed> parser() {
    return (slice, configuration, opened) -> {
      Lines lines = new Lines(slice, configuration);
      opened.accept(lines);
      NumberReader numbers = new NumberReader(null);
      return () -> {
        for (Line line = lines.next(); line != null; line = lines.next()) {
          LibsvmLine parsed = LibsvmLine.parse(line.bytes(), numbers);
          if (parsed != null) {
            return new Parsed(parsed, line.place(), slice.text().file().partition());
          }
        }
        return null;
      };
    };
  }

  private static SourceRow row(Parsed parsed, Extent extent, List<String> partitions) {
    LibsvmLine line = parsed.line;
    int[] positions = Arrays.stream(line.indices()).map(index -> index - extent.first).toArray();
    Object[] vector = {
      SPARSE_VECTOR,
      extent.last - extent.first + 1,
      UnsafeArrayData.fromPrimitiveArray(positions),
      UnsafeArrayData.fromPrimitiveArray(line.values())
    };
    List<@Nullable Object> cells = new ArrayList<>();
    String label = line.label();
    cells.add(
        label.isEmpty()
            ? null
            : extent.numericLabels ? (Object) Double.valueOf(label) : UTF8String.fromString(label));
    cells.add(line.fault() == null ? new OwnRow(vector) : null);
    if (extent.queries) {
      cells.add(UTF8String.fromString(line.query()));
    }
    partitions.forEach(column -> cells.add(UTF8String.fromString(parsed.partition.get(column))));
    return new SourceRow(new OwnRow(cells.toArray()), parsed.place, line.fault(), false);
  }

  @Override
  public Format format() {
    return Format.LIBSVM;
  }
}
