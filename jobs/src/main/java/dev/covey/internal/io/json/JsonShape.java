package dev.covey.internal.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.covey.internal.io.text.TextFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a JSON file are.
 *
 * @param rowsField the field of a wrapping object whose array holds the rows, if there is one
 * @param frame how the file holds a frame of pandas, if it does
 */
record JsonShape(boolean linePerRow, @Nullable String rowsField, JsonFrame.@Nullable Orient frame)
    implements Serializable {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int LINES_TRIED = 50;
  private static final Set<String> LINES_EXTENSIONS = Set.of("jsonl", "ndjson");

  /** Judges by the start of the file. */
  static JsonShape of(TextFile text, Configuration configuration) {
    String start =
        new String(text.file().head(SAMPLE_BYTES, configuration).bytes(), text.charset())
            .replace("\ufeff", "");
    List<String> lines = start.lines().filter(line -> !line.isBlank()).limit(LINES_TRIED).toList();
    long whole = lines.stream().filter(JsonShape::isOneValue).count();
    // An array with a row to a line has whole lines too, but few, since commas end them.
    if (lines.size() > 1
        && (isOneValue(lines.get(0))
            || (2 * whole > lines.size() && !lines.get(0).strip().startsWith("[")))) {
      return new JsonShape(true, null, null);
    }
    if (LINES_EXTENSIONS.contains(text.file().extension())) {
      return new JsonShape(false, null, null);
    }
    return new JsonShape(false, rowsField(start), JsonFrame.orient(start));
  }

  /** A part file with one row can look like a wrapper, or like a frame. */
  JsonShape besideRowsWith(List<String> keys) {
    boolean oneRow = rowsField == null ? !keys.isEmpty() : keys.contains(rowsField);
    return !linePerRow && oneRow ? new JsonShape(false, null, null) : this;
  }

  private static boolean isOneValue(String line) {
    try (JsonParser parser = JsonRecords.JSON.createParser(line)) {
      JsonToken first = parser.nextToken();
      return first != null && first.isStructStart() && parser.skipChildren().nextToken() == null;
    } catch (IOException broken) {
      return false;
    }
  }

  /** In a file that is one object, its array with the most objects or arrays. */
  private static @Nullable String rowsField(String start) {
    String found = null;
    int most = 0;
    try (JsonParser parser = JsonRecords.JSON.createParser(start)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String field = parser.currentName();
        boolean array = parser.nextToken() == JsonToken.START_ARRAY;
        for (int rows = 0; array && parser.nextToken() != JsonToken.END_ARRAY; ) {
          if (parser.currentToken().isStructStart() && ++rows > most) {
            found = field;
            most = rows;
          }
          parser.skipChildren();
        }
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        return null;
      }
    } catch (IOException cutShort) {
      // The sample has ended, or the real read will say where the file is broken.
    }
    return found;
  }
}
