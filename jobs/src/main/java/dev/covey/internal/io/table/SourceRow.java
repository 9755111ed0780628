package dev.covey.internal.io.table;

import dev.covey.internal.io.files.Place;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * A row as it was read. It lives within one task and is never cached or shuffled.
 *
 * @param place where the row starts, if that is known
 * @param fault why the cells cannot be trusted, if they cannot
 * @param mended whether it held bytes that are not valid in its file's encoding
 */
public record SourceRow(
    InternalRow cells, @Nullable Place place, @Nullable String fault, boolean mended) {

  public static SourceRow of(InternalRow cells) {
    return new SourceRow(cells, null, null, false);
  }

  /** The place of the row last read; failing that, the file that Spark SQL is reading. */
  public @Nullable Place placeOrFile() {
    String file = place == null ? InputFileBlockHolder.getInputFilePath().toString() : "";
    return file.isEmpty() ? place : new Place(new Path(URI.create(file)).toString(), 0, 0);
  }

  /** One cell as text; empty if it is null. */
  public String text(int column, DataType type) {
    return cells.isNullAt(column) ? "" : cells.get(column, type).toString();
  }
}
