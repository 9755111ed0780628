package dev.covey.internal.io.parquet;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;

/**
 * What a file's footer says of reading and of copying it.
 *
 * @param schemas a digest of its Parquet schema and of Spark's, if Spark wrote it
 * @param sparkKeys the metadata by which Spark knows the calendar of its dates
 * @param copyable whether every chunk would survive a copy
 * @param starts where each row group begins
 * @param largestGroup the most rows in a row group
 */
public record Footer(
    FileSplit file,
    UUID schemas,
    Map<String, String> sparkKeys,
    boolean encrypted,
    boolean copyable,
    long[] starts,
    long largestGroup)
    implements Serializable {

  public static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  public static Footer of(FileSplit file, ParquetMetadata footer) {
    FileMetaData described = footer.getFileMetaData();
    Map<String, String> keys = new TreeMap<>(described.getKeyValueMetaData());
    String schemas = described.getSchema().getFields() + keys.getOrDefault(SPARK_SCHEMA, "");
    // Other writers' keys, such as those of pandas and Arrow, describe the old columns.
    keys.keySet().removeIf(key -> !key.startsWith("org.apache.spark.") || key.equals(SPARK_SCHEMA));
    boolean encrypted = described.getEncryptionType() != FileMetaData.EncryptionType.UNENCRYPTED;
    List<BlockMetaData> groups = encrypted ? List.of() : footer.getBlocks();
    return new Footer(
        file,
        UUID.nameUUIDFromBytes(schemas.getBytes(StandardCharsets.UTF_8)),
        keys,
        encrypted,
        groups.stream()
            .flatMap(group -> group.getColumns().stream())
            .noneMatch(Footer::wouldLoseItsDictionary),
        groups.stream()
            .filter(group -> group.getRowCount() > 0)
            .mapToLong(BlockMetaData::getStartingPos)
            .sorted()
            .toArray(),
        groups.stream().mapToLong(BlockMetaData::getRowCount).max().orElse(0));
  }

  /**
   * Parquet 1.13 notes where a dictionary is only beside counts of pages, which some writers omit.
   */
  private static boolean wouldLoseItsDictionary(ColumnChunkMetaData chunk) {
    return chunk.getEncodingStats() == null && chunk.hasDictionaryPage();
  }

  /** The file, cut where its row groups begin. */
  public List<FileSplit> groups() {
    return IntStream.range(0, starts.length)
        .mapToObj(
            group ->
                file.between(
                    group == 0 ? 0 : starts[group],
                    group + 1 == starts.length ? file.size() : starts[group + 1]))
        .toList();
  }
}
