package dev.covey.internal.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.files.InputFile;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An object of objects, as pandas writes a frame unless told otherwise: {"x":{"0":1.5,"1":2}}. */
final class JsonFrame {
  /** The name that pandas gives its index in Parquet. */
  private static final String INDEX = "__index_level_0__";

  private static final int BYTES_PER_ROW = 200;

  /** Two bytes, in a buffer that may be half empty. */
  private static final int BYTES_PER_CHARACTER = 4;

  /** What the outer keys name. */
  enum Orient {
    BY_COLUMN,
    BY_ROW
  }

  private JsonFrame() {}

  /** Judges by the start of a file. Null unless it is one object that holds nothing but objects. */
  static @Nullable Orient orient(String start) {
    List<String> outer = new ArrayList<>();
    Set<String> inner = new HashSet<>();
    try (JsonParser parser = JsonRecords.JSON.createParser(start)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        outer.add(parser.currentName());
        if (parser.nextToken() != JsonToken.START_OBJECT) {
          return null;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          inner.add(parser.currentName());
          parser.nextToken();
          parser.skipChildren();
        }
      }
      if (parser.nextToken() != null) {
        return null;
      }
    } catch (IOException cutShort) {
      // The sample has ended, or the real read will say where the file is broken.
    }
    if (inner.isEmpty()) {
      return null;
    }
    // Numbers label rows more often than columns, and a table has more rows than columns.
    return !areNumbers(inner) && (areNumbers(outer) || outer.size() > inner.size())
        ? Orient.BY_ROW
        : Orient.BY_COLUMN;
  }

  private static boolean areNumbers(Collection<String> keys) {
    return keys.stream().allMatch(key -> key.matches("-?\\d+"));
  }

  /** Each row as an object. The frame is held in memory, as it was by whatever wrote it. */
  static Iterator<String> rows(JsonParser parser, Orient orient, InputFile file)
      throws IOException {
    Map<String, StringBuilder> rows = new LinkedHashMap<>();
    double bytes = 0;
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String outer = parser.currentName();
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            file
                + " starts as a frame of pandas does, but "
                + Phrases.quote(outer)
                + " holds no object. Write one object for each row.");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String inner = parser.currentName();
        StringBuilder row =
            rows.computeIfAbsent(
                orient == Orient.BY_ROW ? outer : inner, first -> new StringBuilder());
        String cell = quoted(orient == Orient.BY_ROW ? inner : outer) + ":" + value(parser);
        bytes += BYTES_PER_CHARACTER * cell.length() + (row.isEmpty() ? BYTES_PER_ROW : 0);
        if (bytes > Budget.ofJvm().bytes()) {
          Budget.ofJvm()
              .require(
                  bytes,
                  "Turning " + file + " into rows",
                  "write it with to_json(orient='records', lines=True)");
        }
        row.append(row.isEmpty() ? "" : ",").append(cell);
      }
    }
    Iterator<String> labels = rows.keySet().iterator();
    boolean counted =
        IntStream.range(0, rows.size()).allMatch(row -> labels.next().equals(String.valueOf(row)));
    return rows.entrySet().stream()
        .map(
            row ->
                "{"
                    + row.getValue()
                    + (counted ? "" : "," + quoted(INDEX) + ":" + quoted(row.getKey()))
                    + "}")
        .iterator();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static String value(JsonParser parser) throws IOException {
    JsonToken first = parser.nextToken();
    if (first.isScalarValue()) {
      return first == JsonToken.VALUE_STRING ? quoted(parser.getText()) : parser.getText();
    }
    StringWriter out = new StringWriter();
    try (JsonGenerator json = JsonRecords.JSON.createGenerator(out)) {
      JsonRecords.copyToken(parser, json);
      for (int depth = 1; depth > 0; JsonRecords.copyToken(parser, json)) {
        JsonToken token = parser.nextToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      }
    }
    return out.toString();
  }
}
