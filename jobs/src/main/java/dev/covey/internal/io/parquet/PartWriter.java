package dev.covey.internal.io.parquet;

import dev.covey.internal.support.Location;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.types.StructType;

/** Writes a Parquet file of columns that are copied from other files, then of new ones. */
public final class PartWriter implements Closeable {
  private static final int BUFFER_BYTES = 1 << 18;
  private static final int BATCHES_PER_GROUP = 64;

  private final List<ColumnEncoder> encoders;
  private final MessageType schema;
  private final OutputStream out;
  private final ParquetFileWriter writer;

  /** The name of a directory's part. */
  public static String name(int number) {
    return String.format(Locale.ROOT, "part-%05d.parquet", number);
  }

  /** Writes a file of new columns alone, from batches of about a megabyte. */
  public static void write(Location target, StructType schema, Iterator<? extends NewRows> batches)
      throws IOException {
    try (PartWriter part = new PartWriter(target, new MessageType("covey"), schema)) {
      while (batches.hasNext()) {
        long rows = 0;
        for (int batch = 0; batch < BATCHES_PER_GROUP && batches.hasNext(); batch++) {
          NewRows next = batches.next();
          next.encode(0, next.size(), part.encoders);
          rows += next.size();
        }
        if (rows > 0) {
          part.writer.startBlock(rows);
          part.endGroup();
        }
      }
      part.finish(Map.of());
    }
  }

  PartWriter(Location target, MessageType copied, StructType added) throws IOException {
    encoders = ColumnEncoder.of(added);
    schema =
        new MessageType(
            copied.getName(),
            Stream.concat(copied.getFields().stream(), encoders.stream().map(ColumnEncoder::type))
                .toList());
    out = target.create();
    writer =
        new ParquetFileWriter(
            new Opened(new FSDataOutputStream(new BufferedOutputStream(out, BUFFER_BYTES), null)),
            schema,
            ParquetFileWriter.Mode.CREATE,
            ParquetWriter.DEFAULT_BLOCK_SIZE,
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            true);
    writer.start();
  }

  List<ColumnEncoder> encoders() {
    return encoders;
  }

  /**
   * Writes a row group of another file, with what the encoders hold of its rows. The chunks keep
   * their statistics. Page indexes and Bloom filters, which are optional, stay behind.
   */
  void append(BlockMetaData group, SeekableInputStream in) throws IOException {
    writer.startBlock(group.getRowCount());
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      writer.appendColumnChunk(
          schema.getColumnDescription(chunk.getPath().toArray()), in, chunk, null, null, null);
    }
    endGroup();
  }

  private void endGroup() throws IOException {
    for (ColumnEncoder encoder : encoders) {
      encoder.flushTo(writer);
    }
    writer.endBlock();
  }

  void finish(Map<String, String> metadata) throws IOException {
    writer.end(metadata);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private record Opened(FSDataOutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return new DelegatingPositionOutputStream(stream) {
        @Override
        public long getPos() {
          return stream.getPos();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
