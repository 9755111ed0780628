package dev.covey.internal.io.typed;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What the copy of a file has to hold.
 *
 * @param columns those of the whole table
 * @param added the columns that follow them
 * @param codec the one that the user has named for Parquet, or null
 */
public record Additions(List<Column> columns, StructType added, @Nullable String codec)
    implements Serializable {
  /**
   * Where a column comes from.
   *
   * @param owner the copied file's own kind; another, if the column is empty here; or null, if
   *     folders name it
   * @param index among the owner's fields
   */
  public record Column(StructField field, @Nullable FileKind owner, int index)
      implements Serializable {}

  /** The columns that folders name, then the added ones. */
  public List<StructField> appended() {
    return Stream.concat(fromFolders(), Arrays.stream(added.fields())).toList();
  }

  /** The cells of the {@link #appended} columns for the next rows, a list for each column. */
  public List<List<@Nullable Object>> cells(Split split, int rows, Dealer dealer)
      throws IOException {
    List<List<@Nullable Object>> cells = new ArrayList<>();
    fromFolders()
        .forEach(field -> cells.add(Collections.nCopies(rows, FolderColumns.value(split, field))));
    List<BoxedColumn> sinks = Stream.generate(BoxedColumn::new).limit(added.size()).toList();
    if (!dealer.deal(rows, sinks)) {
      throw split.changed();
    }
    sinks.forEach(sink -> cells.add(sink.cells()));
    return cells;
  }

  private Stream<StructField> fromFolders() {
    return columns.stream().filter(column -> column.owner == null).map(Column::field);
  }
}
