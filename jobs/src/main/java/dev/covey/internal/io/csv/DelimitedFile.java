package dev.covey.internal.io.csv;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.table.OwnRow;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.text.Lines;
import dev.covey.internal.io.text.Slice;
import dev.covey.internal.io.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
    Lines lines = new Lines(slice, configuration);
    opened.accept(lines);
    Records records = records(lines, slice.start() == 0 ? 1 : firstLine);
    Object[] template = Arrays.stream(constants).map(UTF8String::fromString).toArray();
    return () -> {
      Fields fields = records.next();
      while (fields != null && fields.isBlank()) {
        fields = records.next();
      }
      return fields == null ? null : row(fields, template.clone());
    };
  }

  /**
   * A file whose form is certain, with cuts at the ends of records.
   *
   * @param oddRecords those that have another width, or text after a closing quote
   */
  record Settled(DelimitedFile file, List<Long> cuts, long oddRecords) implements Serializable {}

  /**
   * Reads the whole file; twice if its escape is in doubt, to see which leaves fewer odd records.
   */
  Settled settle(List<Long> cuts, Configuration configuration) throws IOException {
    Settled best = null;
    InvalidInputException failure = null;
    for (char escape :
        dialect.doubtful() ? new char[] {dialect.escape(), '\\'} : new char[] {dialect.escape()}) {
      try {
        Settled tried =
            new DelimitedFile(
                    text, dialect.escaping(escape), firstLine, totalsLine, columns, constants)
                .readThrough(cuts, configuration);
        best = best == null || tried.oddRecords < best.oddRecords ? tried : best;
        if (best.oddRecords == 0) {
          break;
        }
      } catch (InvalidInputException unreadable) {
        failure = failure == null ? unreadable : failure;
      }
    }
    if (best == null) {
      throw Objects.requireNonNull(failure);
    }
    return best;
  }

  private Settled readThrough(List<Long> cuts, Configuration configuration) throws IOException {
    try (Lines lines = new Lines(text.whole(), configuration)) {
      Records records = records(lines, 1);
      List<Long> aligned = new ArrayList<>();
      long odd = 0;
      for (Fields fields = records.next(); fields != null; fields = records.next()) {
        odd +=
            !fields.isBlank()
                    && (fields.values().length != columns.length || records.hadTextAfterQuote())
                ? 1
                : 0;
        if (aligned.size() < cuts.size() && fields.place().offset() > cuts.get(aligned.size())) {
          aligned.add(fields.place().offset() - 1);
        }
      }
      return new Settled(this, aligned, odd);
    }
  }

  /** Takes the number of the next line. */
  private Records records(Lines lines, long next) throws IOException {
    long line = next;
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
    return new SourceRow(new OwnRow(cells), fields.place(), fault(fields), fields.mended());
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
