package dev.covey.internal.io.parquet;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopOutputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/**
 * One part file to be: the row groups of some splits, each followed by its share of the added rows.
 *
 * @param metadata for the footer
 */
record SplicedPart(
    List<FileSplit> splits,
    StructType added,
    Iterator<InternalRow> rows,
    Map<String, String> metadata) {
  void write(Path target, Configuration configuration) throws IOException {
    AddedColumns columns = new AddedColumns(added);
    FileSplit first = splits.get(0);
    MessageType original =
        first.footer(first.open(configuration), configuration).getFileMetaData().getSchema();
    MessageType schema =
        new MessageType(
            original.getName(),
            Stream.concat(original.getFields().stream(), columns.types().stream()).toList());
    ParquetFileWriter writer =
        new ParquetFileWriter(
            HadoopOutputFile.fromPath(target, configuration),
            schema,
            ParquetFileWriter.Mode.CREATE,
            ParquetWriter.DEFAULT_BLOCK_SIZE,
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            true);
    writer.start();
    for (FileSplit split : splits) {
      InputFile file = split.open(configuration);
      try (SeekableInputStream in = file.newStream()) {
        for (BlockMetaData group : split.footer(file, configuration).getBlocks()) {
          if (group.getRowCount() > 0) {
            MemoryFile encoded = new MemoryFile();
            List<BlockMetaData> labels =
                columns.encode(rows, group.getRowCount(), encoded, configuration);
            if (labels.size() != 1 || labels.get(0).getRowCount() != group.getRowCount()) {
              throw split.changed();
            }
            writer.startBlock(group.getRowCount());
            copy(group, in, schema, writer);
            copy(labels.get(0), encoded.read(), schema, writer);
            writer.endBlock();
          }
        }
      }
    }
    if (rows.hasNext()) {
      throw first.changed();
    }
    writer.end(metadata);
  }

  /**
   * The chunks keep their statistics. Page indexes and Bloom filters, which are optional, stay
   * behind.
   */
  private static void copy(
      BlockMetaData group, SeekableInputStream in, MessageType schema, ParquetFileWriter writer)
      throws IOException {
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      writer.appendColumnChunk(
          schema.getColumnDescription(chunk.getPath().toArray()), in, chunk, null, null, null);
    }
  }

  /** Writes a task's one part through Hadoop's committer, which makes this class by reflection. */
  public static final class Output extends FileOutputFormat<NullWritable, SplicedPart> {
    @Override
    public RecordWriter<NullWritable, SplicedPart> getRecordWriter(TaskAttemptContext task)
        throws IOException {
      String name =
          String.format(
              Locale.ROOT, "part-%05d.parquet", task.getTaskAttemptID().getTaskID().getId());
      Path file = new Path(getDefaultWorkFile(task, "").getParent(), name);
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable nothing, SplicedPart part) throws IOException {
          part.write(file, task.getConfiguration());
        }

        @Override
        public void close(TaskAttemptContext finished) {}
      };
    }
  }
}
