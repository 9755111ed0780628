package dev.covey.internal.io.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.Type;

/**
 * What the footers of some splits have in common.
 *
 * @param sparkKeys the metadata by which Spark knows the calendar of a file's dates
 * @param copyable whether they all agree, and every chunk would survive a copy
 * @param largestGroup the most rows in a row group
 */
record Footers(
    List<String> columns,
    String schema,
    Map<String, String> sparkKeys,
    boolean copyable,
    long largestGroup)
    implements Serializable {
  static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  static Footers of(List<FileSplit> splits, Configuration configuration) throws IOException {
    List<Footers> each = new ArrayList<>();
    for (FileSplit split : splits) {
      each.add(of(split.footer(split.open(configuration), configuration)));
    }
    return each.stream().reduce(Footers::merge).orElseThrow();
  }

  private static Footers of(ParquetMetadata footer) {
    FileMetaData file = footer.getFileMetaData();
    Map<String, String> keys = new TreeMap<>(file.getKeyValueMetaData());
    // Other writers' keys, such as those of pandas and Arrow, describe the old columns.
    keys.keySet().removeIf(key -> !key.startsWith("org.apache.spark.") || key.equals(SPARK_SCHEMA));
    return new Footers(
        file.getSchema().getFields().stream().map(Type::getName).toList(),
        file.getSchema().getFields().toString(),
        keys,
        file.getEncryptionType() == FileMetaData.EncryptionType.UNENCRYPTED
            && footer.getBlocks().stream()
                .flatMap(group -> group.getColumns().stream())
                .noneMatch(Footers::wouldLoseItsDictionary),
        footer.getBlocks().stream().mapToLong(BlockMetaData::getRowCount).max().orElse(0));
  }

  /**
   * Parquet 1.13 notes where a dictionary is only beside counts of pages, which some writers omit.
   */
  private static boolean wouldLoseItsDictionary(ColumnChunkMetaData chunk) {
    return chunk.getEncodingStats() == null && chunk.hasDictionaryPage();
  }

  Footers merge(Footers other) {
    return new Footers(
        columns,
        schema,
        sparkKeys,
        copyable
            && other.copyable
            && schema.equals(other.schema)
            && sparkKeys.equals(other.sparkKeys),
        Math.max(largestGroup, other.largestGroup));
  }
}
