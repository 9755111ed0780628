package dev.covey.internal.io.parquet;

import dev.covey.internal.io.typed.FileKind;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.IOUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Columns of any type, a row at a time, through the library's assembly of records. */
final class AssembledRows extends RecordMaterializer<@Nullable Object[]>
    implements FileKind.Reader<@Nullable Object[]>, PageReadStore {
  private final RowGroups groups;
  private final MessageColumnIO columns;
  private final GroupConverter root;
  private @Nullable RecordReader<@Nullable Object[]> records;
  private @Nullable Object[] row = {};
  private long rowsLeftInGroup;

  AssembledRows(
      RowGroups groups, List<StoredField> fields, LeafMeanings meanings, String createdBy) {
    this.groups = groups;
    columns =
        new ColumnIOFactory(createdBy)
            .getColumnIO(new MessageType("rows", fields.stream().map(StoredField::bare).toList()));
    root =
        Assembly.group(
            fields.stream().map(field -> Assembly.of(field, meanings)).toList(),
            cells -> row = cells);
  }

  @Override
  public @Nullable Object @Nullable [] next() throws IOException {
    if (records == null || rowsLeftInGroup == 0) {
      rowsLeftInGroup = groups.next();
      if (rowsLeftInGroup == 0) {
        return null;
      }
      records = columns.getRecordReader(this, this);
    }
    rowsLeftInGroup--;
    return records.read();
  }

  @Override
  public PageReader getPageReader(ColumnDescriptor column) {
    return groups.pages(Integer.parseInt(column.getPrimitiveType().getName()), column);
  }

  @Override
  public long getRowCount() {
    return rowsLeftInGroup;
  }

  @Override
  public @Nullable Object[] getCurrentRecord() {
    return row;
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  @Override
  public void close() {
    IOUtils.closeStream(groups);
  }
}
