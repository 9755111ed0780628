package dev.covey.internal.io.parquet;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.CompressionCodec;

/** What a footer says of one column in one row group: its {@code ColumnMetaData}. */
record Chunk(Struct described) {
  static final int TYPE = 1;
  static final int ENCODINGS = 2;
  static final int PATH = 3;
  static final int CODEC = 4;
  static final int ENTRIES = 5;
  static final int BYTES = 6;
  static final int STORED_BYTES = 7;
  static final int DATA_OFFSET = 9;
  static final int DICTIONARY_OFFSET = 11;
  static final int STATISTICS = 12;

  /** Where a page index and a Bloom filter are, which stay behind when a chunk is copied. */
  private static final int[] OUTSIDE = {10, 14, 15};

  // In the ColumnChunk around it.
  private static final int OTHER_FILE = 1;
  private static final int OFFSET = 2;
  private static final int METADATA = 3;

  static List<Chunk> of(Struct group) {
    List<Struct> columns = group.structs(Footer.GROUP_COLUMNS);
    if (columns.stream().anyMatch(column -> !column.text(OTHER_FILE).isEmpty())) {
      throw new IllegalStateException("its columns are in other files");
    }
    return columns.stream().map(column -> new Chunk(column.struct(METADATA))).toList();
  }

  /** Some writers put 0 for the place of a dictionary that is not there, or not pointed to. */
  long start() {
    long dictionary = described.number(DICTIONARY_OFFSET);
    return dictionary > 0
        ? Math.min(dictionary, described.number(DATA_OFFSET))
        : described.number(DATA_OFFSET);
  }

  long length() {
    return described.number(STORED_BYTES);
  }

  long entries() {
    return described.number(ENTRIES);
  }

  CompressionCodec codec() {
    return Objects.requireNonNull(
        CompressionCodec.findByValue(described.integer(CODEC)), "its codec is unknown");
  }

  /** The same pages elsewhere, with their first page of data so many bytes in. */
  Chunk at(long start, long dataAfter) {
    Struct moved =
        described
            .copy()
            .set(DATA_OFFSET, start + dataAfter)
            .set(DICTIONARY_OFFSET, dataAfter > 0 ? start : null);
    Arrays.stream(OUTSIDE).forEach(field -> moved.set(field, null));
    return new Chunk(moved);
  }

  Chunk at(long start) {
    return at(start, described.number(DATA_OFFSET) - start());
  }

  Struct column() {
    return new Struct().set(OFFSET, start()).set(METADATA, described);
  }
}
