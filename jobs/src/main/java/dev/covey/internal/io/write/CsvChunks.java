package dev.covey.internal.io.write;

import dev.covey.internal.io.table.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** Rows as the bytes of RFC 4180 CSV, a header first. Text is copied without being decoded. */
final class CsvChunks implements Iterator<byte[]> {
  private static final int CHUNK_BYTES = 1 << 16;

  private final StructField[] fields;
  private final int[] spreads;
  private final Iterator<InternalRow> rows;
  private final @Nullable LongAccumulator formulas;
  private byte[] buffer = new byte[2 * CHUNK_BYTES];
  private int length;

  /** Counts the formulas that it disarms in {@code formulas}; with null, it leaves them. */
  CsvChunks(StructField[] fields, Iterator<InternalRow> rows, @Nullable LongAccumulator formulas) {
    this.fields = fields;
    this.spreads = Arrays.stream(fields).mapToInt(TableWriter::spread).toArray();
    this.rows = rows;
    this.formulas = formulas;
    List<String> names = new ArrayList<>();
    for (StructField field : fields) {
      if (TableWriter.spread(field) == 0) {
        names.add(field.name());
      }
      IntStream.range(0, TableWriter.spread(field)).forEach(i -> names.add(field.name() + "_" + i));
    }
    Columns.unique(names).forEach(name -> cell(UTF8String.fromString(name)));
    endRow();
  }

  @Override
  public boolean hasNext() {
    return rows.hasNext();
  }

  @Override
  public byte[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    do {
      row(rows.next());
    } while (length < CHUNK_BYTES && rows.hasNext());
    byte[] chunk = Arrays.copyOf(buffer, length);
    length = 0;
    return chunk;
  }

  private void row(InternalRow row) {
    for (int column = 0; column < fields.length; column++) {
      DataType type = fields[column].dataType();
      if (row.isNullAt(column)) {
        for (int i = Math.max(1, spreads[column]); i > 0; i--) {
          cell(UTF8String.EMPTY_UTF8);
        }
      } else if (spreads[column] > 0) {
        ArrayData values = row.getArray(column);
        DataType element = ((ArrayType) type).elementType();
        for (int i = 0; i < spreads[column]; i++) {
          cell(UTF8String.fromString(values.get(i, element).toString()));
        }
      } else {
        Object value = row.get(column, type);
        cell(value instanceof UTF8String text ? text : UTF8String.fromString(value.toString()));
      }
    }
    endRow();
  }

  private void cell(UTF8String text) {
    int size = text.numBytes();
    if (length + 2L * size + 4 > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.toIntExact(2 * (length + size + 2L)));
    }
    Object base = text.getBaseObject();
    long offset = text.getBaseOffset();
    boolean needsQuotes = false;
    for (int i = 0; i < size; i++) {
      byte next = Platform.getByte(base, offset + i);
      buffer[length + i] = next;
      needsQuotes |= next <= ',' && (next == ',' || next == '"' || next == '\n' || next == '\r');
    }
    boolean disarm = formulas != null && isFormula(length, length + size);
    if (needsQuotes || disarm) {
      rewrite(text.getBytes(), needsQuotes, disarm);
    } else {
      length += size;
    }
    buffer[length++] = ',';
  }

  private void rewrite(byte[] text, boolean quoted, boolean disarm) {
    if (quoted) {
      buffer[length++] = '"';
    }
    if (disarm && formulas != null) {
      buffer[length++] = '\'';
      formulas.add(1);
    }
    for (byte next : text) {
      if (next == '"') {
        buffer[length++] = next;
      }
      buffer[length++] = next;
    }
    if (quoted) {
      buffer[length++] = '"';
    }
  }

  /** Spreadsheets pass over tabs and line breaks at the start of a cell. */
  private boolean isFormula(int start, int end) {
    int at = start;
    while (at < end && (buffer[at] == '\t' || buffer[at] == '\r' || buffer[at] == '\n')) {
      at++;
    }
    byte first = at < end ? buffer[at] : 0;
    if (first == '+' || first == '-' || first == '@') {
      for (; at < end; at++) {
        if (buffer[at] == '(' || buffer[at] == '|' || buffer[at] == '!') {
          return true;
        }
      }
    }
    return first == '=';
  }

  private void endRow() {
    buffer[length - 1] = '\n';
  }
}
