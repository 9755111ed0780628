package dev.covey.internal.io.typed;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Files of one format with the same columns. */
public interface FileKind extends Serializable {
  /** Items that are read one at a time. */
  interface Reader<T> extends Closeable {
    /** Null when there are no more. */
    @Nullable T next() throws IOException;
  }

  /** Under their stored names, which may repeat, and in the types that they are read as. */
  List<StructField> fields();

  /** A new array for each row, with Spark's own form of each value. The columns are ascending. */
  Reader<@Nullable Object[]> rows(Split split, int[] columns, Configuration configuration)
      throws IOException;

  /** Whether {@link #batches} can read a column. */
  default boolean decodes(int column) {
    return false;
  }

  /** A batch is good until the next is asked for. */
  default Reader<ColumnarBatch> batches(Split split, int[] columns, Configuration configuration)
      throws IOException {
    throw new UnsupportedOperationException("This format is read by rows");
  }

  /** Whether {@link #copy} takes more than one split. */
  default boolean joinsFiles() {
    return false;
  }

  /** Writes the rows of some splits as one file, with their own columns untouched. */
  void copy(
      List<Split> splits,
      Additions additions,
      Dealer dealer,
      OutputStream out,
      Configuration configuration)
      throws IOException;

  /** Equal for equal columns. */
  static UUID digest(List<StructField> fields) {
    return UUID.nameUUIDFromBytes(
        new StructType(fields.toArray(StructField[]::new)).json().getBytes(StandardCharsets.UTF_8));
  }
}
