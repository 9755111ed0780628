package dev.covey.internal.io;

import dev.covey.internal.io.parquet.DecodedBatches;
import dev.covey.internal.io.parquet.FileSplit;
import dev.covey.internal.spark.Envelope;
import dev.covey.internal.spark.HadoopSettings;
import dev.covey.internal.spark.Spark;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.TaskCompletionListener;

/** The columns of a {@link ParquetTable} that a run computes with, in the order of the files. */
final class DecodedTable implements Table {
  private static final String MOST_BYTES_PER_TASK = "spark.sql.files.maxPartitionBytes";

  private final ParquetTable whole;
  private final StructType schema;
  private final List<List<FileSplit>> splits;
  private final Broadcast<HadoopSettings> configuration;

  DecodedTable(ParquetTable whole, StructType schema, Broadcast<HadoopSettings> configuration) {
    this.whole = whole;
    this.schema = schema;
    this.configuration = configuration;
    List<FileSplit> groups =
        whole.footers().stream().flatMap(footer -> footer.groups().stream()).toList();
    long most = JavaUtils.byteStringAsBytes(spark().setting(MOST_BYTES_PER_TASK, "128m"));
    TaskSizes sizes = TaskSizes.of(groups.stream().mapToLong(FileSplit::length), most, spark());
    splits = sizes.deal(groups, FileSplit::length).stream().map(FileSplit::joined).toList();
  }

  @Override
  public Spark spark() {
    return whole.spark();
  }

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public Format format() {
    return whole.format();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public List<String> warnings() {
    return whole.warnings();
  }

  @Override
  public NumberRules numberRules() {
    return whole.numberRules();
  }

  @Override
  public List<List<FileSplit>> splits() {
    return splits;
  }

  @Override
  public JavaRDD<SourceRow> rows() {
    return columns()
        .flatMap(
            batch ->
                IntStream.range(0, batch.numRows())
                    .mapToObj(row -> SourceRow.of(batch.getRow(row)))
                    .iterator());
  }

  @Override
  public JavaRDD<ColumnarBatch> columns() {
    List<Envelope<List<FileSplit>>> tasks = new ArrayList<>();
    splits.forEach(task -> tasks.add(new Envelope<>(task)));
    return spark()
        .context()
        .parallelize(tasks, Math.max(1, tasks.size()))
        .flatMap(new Decoding(schema, configuration));
  }

  private record Decoding(StructType schema, Broadcast<HadoopSettings> configuration)
      implements FlatMapFunction<Envelope<List<FileSplit>>, ColumnarBatch> {

    @Override
    public Iterator<ColumnarBatch> call(Envelope<List<FileSplit>> splits) {
      DecodedBatches batches =
          new DecodedBatches(splits.get(), schema, configuration.value().get());
      TaskContext.get()
          .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(batches));
      return batches;
    }
  }
}
