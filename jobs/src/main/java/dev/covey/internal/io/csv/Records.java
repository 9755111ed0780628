package dev.covey.internal.io.csv;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.covey.core.InvalidInputException;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.files.Place;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.text.Lines.Line;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Turns lines into records of fields. A record with escapes, line breaks or odd quotes goes to
 * univocity, the parser of Spark's CSV source. Any other is cut at its delimiters where it lies,
 * which makes no Strings and is several times faster.
 */
final class Records implements Cursor<Records.Fields> {

  /** The fields of one record; an empty field is null. */
  record Fields(@Nullable UTF8String[] values, Place place, boolean spansLines, boolean mended) {

    boolean isBlank() {
      for (UTF8String value : values) {
        if (!Records.isBlank(value)) {
          return false;
        }
      }
      return true;
    }
  }

  private final Cursor<Line> lines;
  private final Dialect dialect;
  private @Nullable CsvParser parser;
  private int[] ends = new int[64];

  // What the scan of the current record has found so far.
  private int delimiters;
  private boolean needsParser;
  private boolean inQuotes;
  private boolean textAfterQuote;

  Records(Cursor<Line> lines, Dialect dialect) {
    this.lines = lines;
    this.dialect = dialect;
  }

  static boolean isBlank(@Nullable UTF8String value) {
    // Ctrl-Z is how DOS programs end a file.
    return value == null
        || ((value.numBytes() == 0
                || (Platform.getByte(value.getBaseObject(), value.getBaseOffset()) & 0xff) <= ' ')
            && value.toString().replace('\u001a', ' ').isBlank());
  }

  @Override
  public @Nullable Fields next() throws IOException {
    Line line = lines.next();
    if (line == null) {
      return null;
    }
    delimiters = 0;
    needsParser = false;
    inQuotes = false;
    textAfterQuote = false;
    byte[] bytes = scan(line);
    if (inQuotes) {
      return continued(line, bytes);
    }
    return new Fields(needsParser ? parse(bytes) : cut(bytes), line.place(), false, line.mended());
  }

  /** Whether something follows a closing quote within a field of the last record. */
  boolean hadTextAfterQuote() {
    return textAfterQuote;
  }

  /** Reads on until the quote that the first line left open is closed. */
  private Fields continued(Line first, byte[] start) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.writeBytes(start);
    boolean mended = first.mended();
    textAfterQuote = false;
    for (Line line = first; inQuotes; ) {
      joined.writeBytes(line.ending().getBytes(StandardCharsets.US_ASCII));
      line = lines.next();
      if (line == null || joined.size() > Limits.RECORD_BYTES) {
        throw strayQuote(first.place());
      }
      joined.writeBytes(scan(line));
      mended |= line.mended();
    }
    if (textAfterQuote) {
      throw strayQuote(first.place());
    }
    return new Fields(parse(joined.toByteArray()), first.place(), true, mended);
  }

  /** A quote that is text would otherwise swallow the rows below it without a word. */
  static InvalidInputException strayQuote(Place place) {
    return new InvalidInputException(
        place
            + " opens a quote that is not closed where a field ends, so the rows after it cannot be"
            + " told apart. Mend the line, or give --quote none if quotes are ordinary text here.");
  }

  /** Finds the delimiters that are outside quotes, and returns the bytes that it looked at. */
  private byte[] scan(Line line) {
    byte[] bytes = dialect.alignedWithSpaces() ? squeezed(line.bytes()) : line.bytes();
    byte delimiter = (byte) dialect.delimiter();
    byte quote = (byte) dialect.quote();
    int at = inQuotes ? skipQuoted(bytes, 0) : 0;
    for (int fieldStart = at == 0 ? 0 : -1; at < bytes.length; at++) {
      if (bytes[at] == delimiter) {
        if (delimiters == ends.length) {
          ends = Arrays.copyOf(ends, Math.min(2 * delimiters, Limits.COLUMNS));
        }
        if (delimiters + 1 == Limits.COLUMNS) {
          Limits.checkColumns(delimiters + 2, line.place().toString());
        }
        ends[delimiters++] = at;
        fieldStart = at + 1;
      } else if (bytes[at] == quote && quote != ReadOptions.NO_QUOTE && fieldStart >= 0) {
        if (skipPadding(bytes, fieldStart, at) == at) {
          at = skipQuoted(bytes, at + 1) - 1;
        }
        fieldStart = -1;
      }
    }
    return bytes;
  }

  /** The index after the closing quote, or the end of the line if the field goes on. */
  private int skipQuoted(byte[] bytes, int from) {
    for (int at = from; at < bytes.length; at++) {
      int following = at + 1 < bytes.length ? bytes[at + 1] : dialect.delimiter();
      if (bytes[at] == '\\'
          && following == dialect.quote()
          && at + 1 < bytes.length
          && dialect.doubtful()) {
        throw doubt();
      }
      if (bytes[at] == dialect.escape()
          && (following == dialect.quote() || following == dialect.escape())) {
        needsParser = true;
        at++;
      } else if (bytes[at] == dialect.quote()) {
        inQuotes = false;
        needsParser |= following != dialect.delimiter();
        textAfterQuote |= following != dialect.delimiter() && following != ' ';
        return at + 1;
      }
    }
    inQuotes = true;
    return bytes.length;
  }

  private int skipPadding(byte[] bytes, int start, int end) {
    int at = start;
    while (dialect.padded() && at < end && bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  /** Leaves one space between fields and none around them. */
  private byte[] squeezed(byte[] bytes) {
    byte[] kept = new byte[bytes.length];
    int length = 0;
    boolean inside = inQuotes;
    boolean quotedField = inQuotes;
    boolean gap = false;
    for (int at = 0; at < bytes.length; at++) {
      byte next = bytes[at];
      if (!inside && (next == ' ' || next == '\t')) {
        gap = length > 0;
        quotedField = false;
        continue;
      }
      boolean escaped =
          dialect.escape() != dialect.quote() && at > 0 && bytes[at - 1] == dialect.escape();
      if (next == dialect.quote() && !escaped && (quotedField || gap || length == 0)) {
        quotedField = true;
        inside = !inside;
      }
      if (gap) {
        kept[length++] = ' ';
        gap = false;
      }
      kept[length++] = next;
    }
    return Arrays.copyOf(kept, length);
  }

  private @Nullable UTF8String[] cut(byte[] bytes) {
    @Nullable UTF8String[] values = new UTF8String[delimiters + 1];
    int start = 0;
    for (int i = 0; i <= delimiters; i++) {
      int end = i < delimiters ? ends[i] : bytes.length;
      start = skipPadding(bytes, start, end);
      int quotes =
          start < end && bytes[start] == dialect.quote() && dialect.quote() != ReadOptions.NO_QUOTE
              ? 1
              : 0;
      int length = end - start - 2 * quotes;
      values[i] = length == 0 ? null : UTF8String.fromBytes(bytes, start + quotes, length);
      start = end + 1;
    }
    return values;
  }

  private @Nullable UTF8String[] parse(byte[] bytes) {
    if (parser == null) {
      parser = new CsvParser(settings(dialect));
    }
    // Without a line break, the parser ends each record by throwing an exception to itself.
    String[] texts = parser.parseLine(new String(bytes, StandardCharsets.UTF_8) + "\n");
    @Nullable UTF8String[] values = new UTF8String[texts.length];
    for (int i = 0; i < texts.length; i++) {
      values[i] = texts[i] == null ? null : UTF8String.fromString(texts[i]);
    }
    return values;
  }

  private static CsvParserSettings settings(Dialect dialect) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(dialect.delimiter());
    settings.getFormat().setQuote(dialect.quote());
    settings.getFormat().setQuoteEscape(dialect.escape());
    settings.getFormat().setCharToEscapeQuoteEscaping(dialect.escape());
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setIgnoreLeadingWhitespaces(dialect.padded());
    settings.setIgnoreTrailingWhitespaces(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(Limits.COLUMNS + 1);
    settings.setInputBufferSize(1 << 14);
    settings.setReadInputOnSeparateThread(false);
    return settings;
  }

  /** A quote after a backslash, which the whole file must be read to make sense of. */
  private static InvalidInputException doubt() {
    return new InvalidInputException(
        "A quoted field holds \\\", which may be an escaped quote or its end. Give --escape backslash, or --escape '\"' if quotes are doubled.");
  }
}
