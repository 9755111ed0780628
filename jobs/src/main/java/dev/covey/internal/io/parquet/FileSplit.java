package dev.covey.internal.io.parquet;

import dev.covey.core.InvalidInputException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.PartitionedFile;

/**
 * The part of a Parquet file that one of Spark's tasks reads.
 *
 * @param size of the whole file when it was listed, which with {@code modified} shows a change
 */
public record FileSplit(URI file, long start, long length, long size, long modified)
    implements Serializable {
  /** The splits behind each partition; none if the rows have left the partitions of their scan. */
  public static List<List<FileSplit>> behind(JavaRDD<?> rows) {
    List<List<FileSplit>> splits = new ArrayList<>();
    for (Partition partition : rows.rdd().partitions()) {
      if (!(partition instanceof FilePartition scanned)) {
        return List.of();
      }
      splits.add(Arrays.stream(scanned.files()).map(FileSplit::of).toList());
    }
    return splits;
  }

  public static FileSplit whole(String file, Configuration configuration) throws IOException {
    Path path = new Path(file);
    FileStatus status = path.getFileSystem(configuration).getFileStatus(path);
    return new FileSplit(
        path.toUri(), 0, status.getLen(), status.getLen(), status.getModificationTime());
  }

  /** The same bytes, with neighbours in one file as one split. */
  public static List<FileSplit> joined(List<FileSplit> splits) {
    List<FileSplit> joined = new ArrayList<>();
    for (FileSplit split : splits) {
      int last = joined.size() - 1;
      if (last >= 0 && joined.get(last).file.equals(split.file)) {
        joined.set(last, split.between(joined.get(last).start, split.start + split.length));
      } else {
        joined.add(split);
      }
    }
    return joined;
  }

  FileSplit between(long from, long to) {
    return new FileSplit(file, from, to - from, size, modified);
  }

  private static FileSplit of(PartitionedFile part) {
    return new FileSplit(
        part.pathUri(), part.start(), part.length(), part.fileSize(), part.modificationTime());
  }

  /** The file, if it is still the one that was read. */
  public InputFile open(Configuration configuration) throws IOException {
    Path path = new Path(file);
    FileStatus status = path.getFileSystem(configuration).getFileStatus(path);
    // Some object stores list a file with milliseconds, and describe it without.
    if (status.getLen() != size || Math.abs(status.getModificationTime() - modified) >= 1000) {
      throw changed();
    }
    return HadoopInputFile.fromStatus(status, configuration);
  }

  /** A reader of the row groups whose middles lie in this split. */
  ParquetFileReader reader(InputFile opened, Configuration configuration) throws IOException {
    return reader(opened, configuration, new HeapByteBufferAllocator());
  }

  ParquetFileReader reader(
      InputFile opened, Configuration configuration, ByteBufferAllocator buffers)
      throws IOException {
    return ParquetFileReader.open(
        opened,
        HadoopReadOptions.builder(configuration, new Path(file))
            .withRange(start, start + length)
            .withAllocator(buffers)
            .withCodecFactory(new Codecs(HadoopCodecs.newFactory(configuration, 0)))
            .build());
  }

  public ParquetMetadata footer(InputFile opened, Configuration configuration) throws IOException {
    try (ParquetFileReader reader = reader(opened, configuration)) {
      return reader.getFooter();
    }
  }

  InvalidInputException changed() {
    return new InvalidInputException(
        file.getPath()
            + " changed while Covey was running. Run again once it has been written, or on a copy.");
  }
}
