package dev.covey.internal.io;

import dev.covey.internal.io.Records.Fields;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of one delimited file into the columns of its table.
 *
 * @param firstLine the line on which the rows begin
 * @param totalsLine the line of a row that sums the others, or 0
 * @param columns for each field, its column in the table
 * @param constants a row of the table with only what the folder names say
 */
record DelimitedFile(
    TextFile text,
    Dialect dialect,
    long firstLine,
    long totalsLine,
    int[] columns,
    @Nullable String[] constants)
    implements Serializable {

  Cursor<SourceRow> rows(Slice slice, Configuration configuration, Consumer<Closeable> opened)
      throws IOException {
    Records records = records(slice, configuration, opened);
    Object[] template = Arrays.stream(constants).map(UTF8String::fromString).toArray();
    return () -> {
      Fields fields = records.next();
      while (fields != null && fields.isBlank()) {
        fields = records.next();
      }
      return fields == null ? null : row(fields, template.clone());
    };
  }

  /** Reads the whole file, to move each cut forward to the end of a record. */
  Cursor<long[]> alignedCuts(
      List<Long> cuts, Configuration configuration, Consumer<Closeable> opened) throws IOException {
    Records records = records(text.whole(), configuration, opened);
    long[] aligned = new long[cuts.size()];
    int found = 0;
    for (Fields fields = records.next(); fields != null; fields = records.next()) {
      if (found < aligned.length && fields.place().offset() > cuts.get(found)) {
        aligned[found++] = fields.place().offset() - 1;
      }
    }
    Iterator<long[]> once = List.of(Arrays.copyOf(aligned, found)).iterator();
    return () -> once.hasNext() ? once.next() : null;
  }

  private Records records(Slice slice, Configuration configuration, Consumer<Closeable> opened)
      throws IOException {
    Lines lines = new Lines(slice, configuration);
    opened.accept(lines);
    long line = slice.start() == 0 ? 1 : firstLine;
    while (line < firstLine && lines.next() != null) {
      line++;
    }
    return new Records(lines::next, dialect);
  }

  private SourceRow row(Fields fields, @Nullable Object[] cells) {
    @Nullable UTF8String[] values = fields.values();
    for (int field = Math.min(values.length, columns.length) - 1; field >= 0; field--) {
      cells[columns[field]] = values[field];
    }
    return new SourceRow(new TextRow(cells), fields.place(), fault(fields), fields.mended());
  }

  private @Nullable String fault(Fields fields) {
    @Nullable UTF8String[] values = fields.values();
    if (totalsLine > 0 && fields.place().line() == totalsLine) {
      return "the row is the total of the others";
    }
    if (values.length == columns.length) {
      return null;
    }
    List<@Nullable UTF8String> surplus =
        Arrays.asList(values).subList(Math.min(columns.length, values.length), values.length);
    boolean overlong = !surplus.stream().allMatch(Records::isBlank);
    // Between runs of spaces an empty cell leaves no trace, and the cells after it move up.
    if (!overlong && !(dialect.alignedWithSpaces() && surplus.isEmpty())) {
      return null;
    }
    if (fields.spansLines()) {
      throw Records.strayQuote(fields.place());
    }
    String counts =
        "the row has "
            + Phrases.count(values.length, "field")
            + " for "
            + Phrases.count(columns.length, "column");
    // No column can hold the surplus, so the reason keeps it.
    return !overlong
        ? counts
        : surplus.stream()
            .map(value -> value == null ? "" : value.toString())
            .collect(
                Collectors.joining(
                    String.valueOf(dialect.delimiter()), counts + "; left over: ", ""));
  }
}
