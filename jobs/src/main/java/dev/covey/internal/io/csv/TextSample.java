package dev.covey.internal.io.csv;

import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.csv.Records.Fields;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.text.Lines;
import dev.covey.internal.io.text.Lines.Line;
import dev.covey.internal.io.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * The first lines of a text file, from which its form is guessed.
 *
 * @param complete whether the file has no more lines
 */
record TextSample(List<Line> lines, boolean complete) {
  private static final int MOST_LINES = 2000;
  private static final int FEWEST_LINES = 8;
  private static final int MOST_BYTES = 1 << 18;

  /** Reads the lines that follow the first {@code skip}. */
  static TextSample of(TextFile text, int skip, Configuration configuration) {
    List<Line> lines = new ArrayList<>();
    try (Lines reader = new Lines(text.whole(), configuration)) {
      long bytes = 0;
      for (Line line = reader.next(); line != null; line = reader.next()) {
        int most = lines.size() < FEWEST_LINES ? Limits.RECORD_BYTES : MOST_BYTES;
        if (lines.size() == MOST_LINES || bytes > most) {
          return new TextSample(lines, false);
        }
        if (line.place().line() > skip) {
          lines.add(line);
          bytes += line.bytes().length;
        }
      }
      return new TextSample(lines, true);
    } catch (IOException problem) {
      throw text.file().unreadable(problem);
    }
  }

  TextSample first(int count) {
    return count >= lines.size() ? this : new TextSample(lines.subList(0, count), false);
  }

  /** The records that are not blank. Those that cannot be read are left for the real read. */
  List<Fields> records(Dialect dialect) {
    List<Fields> records = new ArrayList<>();
    Iterator<Line> remaining = lines.iterator();
    Records reader =
        new Records(
            () -> remaining.hasNext() ? remaining.next() : null,
            dialect.escaping(dialect.escape()));
    while (remaining.hasNext()) {
      try {
        Fields fields = reader.next();
        if (fields != null && !fields.isBlank()) {
          records.add(fields);
        }
      } catch (InvalidInputException unreadable) {
        if (records.isEmpty()) {
          throw unreadable;
        }
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
    return records;
  }
}
