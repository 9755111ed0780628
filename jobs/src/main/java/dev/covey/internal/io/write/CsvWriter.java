package dev.covey.internal.io.write;

import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.table.Columns;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Writes CSV part files through Hadoop's committer. Text needs no Spark SQL on its way from CSV to
 * CSV, and not starting it saves seconds of every run.
 */
final class CsvWriter {
  private static final Set<DataType> PLAIN =
      Set.of(
          DataTypes.StringType,
          DataTypes.DoubleType,
          DataTypes.FloatType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.ShortType,
          DataTypes.ByteType,
          DataTypes.BooleanType);

  private CsvWriter() {}

  static List<String> write(
      Spark spark, StructType schema, JavaRDD<InternalRow> rows, Path directory, boolean verbatim) {
    if (!Arrays.stream(schema.fields()).allMatch(CsvWriter::isPlain)) {
      Dataset<Row> spelled = spelledOut(spark, schema, rows);
      return write(spark, spelled.schema(), InternalRows.of(spelled), directory, verbatim);
    }
    LongAccumulator formulas = spark.context().sc().longAccumulator();
    StructField[] fields = schema.fields();
    rows.mapPartitions(partition -> new CsvChunks(fields, partition, verbatim ? null : formulas))
        .mapToPair(chunk -> new Tuple2<>(NullWritable.get(), chunk))
        .saveAsNewAPIHadoopFile(
            directory.toString(), NullWritable.class, byte[].class, Parts.class, spark.hadoop());
    return formulas.isZero()
        ? List.of()
        : List.of(
            "Put an apostrophe before the text of "
                + Phrases.count(formulas.sum(), "cell")
                + " that a spreadsheet would run as a formula. --verbatim leaves such text as it is.");
  }

  private static boolean isPlain(StructField field) {
    return PLAIN.contains(field.dataType()) || TableWriter.spread(field) > 0;
  }

  /** Has Spark turn dates, decimals and nested values into text. */
  private static Dataset<Row> spelledOut(
      Spark spark, StructType schema, JavaRDD<InternalRow> rows) {
    StructField[] fields = schema.fields().clone();
    Column[] columns = new Column[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String name = fields[i].name();
      DataType type =
          fields[i].dataType() instanceof UserDefinedType<?> custom
              ? custom.sqlType()
              : fields[i].dataType();
      fields[i] = new StructField(name, type, true, fields[i].metadata());
      Column column = functions.col(Columns.quoted(name));
      if (isPlain(fields[i])) {
        columns[i] = column;
      } else if (type instanceof ArrayType
          || type instanceof StructType
          || type instanceof MapType) {
        columns[i] = functions.to_json(column).as(name);
      } else {
        columns[i] =
            (type.equals(DataTypes.BinaryType)
                    ? functions.hex(column)
                    : column.cast(DataTypes.StringType))
                .as(name);
      }
    }
    return InternalRows.toDataset(
            spark.sqlWith(Columns.CASE_SENSITIVE), rows, new StructType(fields))
        .select(columns);
  }

  /** A task's bytes as one file; no file if there are none. Hadoop makes it by reflection. */
  public static final class Parts extends FileOutputFormat<NullWritable, byte[]> {
    @Override
    public RecordWriter<NullWritable, byte[]> getRecordWriter(TaskAttemptContext task)
        throws IOException {
      String name = Phrases.format("part-%05d.csv", task.getTaskAttemptID().getTaskID().getId());
      Path file = new Path(getDefaultWorkFile(task, "").getParent(), name);
      return new RecordWriter<>() {
        private @Nullable OutputStream out;

        @Override
        public void write(NullWritable key, byte[] chunk) throws IOException {
          if (out == null) {
            out = Location.of(file.toString(), task.getConfiguration()).create();
          }
          out.write(chunk);
        }

        @Override
        public void close(TaskAttemptContext finished) throws IOException {
          if (out != null) {
            out.close();
          }
        }
      };
    }
  }
}
