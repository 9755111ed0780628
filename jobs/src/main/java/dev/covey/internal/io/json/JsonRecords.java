package dev.covey.internal.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.io.files.Limits;
import dev.covey.internal.io.files.Place;
import dev.covey.internal.io.table.Cursor;
import dev.covey.internal.io.table.SourceRow;
import dev.covey.internal.io.text.Lines;
import dev.covey.internal.io.text.Lines.Line;
import dev.covey.internal.io.text.Slice;
import dev.covey.internal.io.text.TextFile;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * Turns a JSON file of any usual shape into one object per row for Spark's JSON reader, each with
 * its place in the file. A broken line of JSON Lines becomes a row that holds its text.
 */
record JsonRecords(TextFile text, int fileNumber, JsonShape shape) implements Serializable {

  /** Holds "file offset line mended", then the fault if there is one. */
  static final String ORIGIN = "_covey_origin";

  private static final String BROKEN_LINE = "unreadable_line";
  private static final String BARE_VALUE = "values";

  /** Spark drops a key that is empty, but not one that is blank. */
  private static final String UNNAMED = " ";

  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .build();

  /** The keys of an object that {@link #open} returned, in their order. */
  static List<String> keys(String object) throws IOException {
    List<String> keys = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(object)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        keys.add(parser.currentName());
        parser.nextToken();
        parser.skipChildren();
      }
    }
    return keys;
  }

  Cursor<String> open(Slice slice, Configuration configuration, Consumer<Closeable> opened)
      throws IOException {
    if (shape.linePerRow()) {
      Lines lines = new Lines(slice, configuration);
      opened.accept(lines);
      return () -> nextLine(lines);
    }
    Reader reader =
        new BufferedReader(new InputStreamReader(text.file().open(configuration), text.charset()));
    opened.accept(reader);
    reader.mark(1);
    if (reader.read() != '\ufeff') {
      reader.reset();
    }
    JsonParser parser = JSON.createParser(reader);
    JsonFrame.Orient frame = shape.frame();
    if (frame == null) {
      return () -> inDocument(parser, () -> nextInDocument(parser));
    }
    Iterator<String> rows =
        Objects.requireNonNull(
            inDocument(parser, () -> JsonFrame.rows(parser, frame, text.file())));
    return () -> rows.hasNext() ? ofFrame(rows.next()) : null;
  }

  private @Nullable String nextLine(Lines lines) throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      try (JsonParser parser = JSON.createParser(line.text())) {
        if (parser.nextToken() == null) {
          continue;
        }
        String object = object(parser, line.place(), line.mended());
        return parser.nextToken() == null
            ? object
            : broken(line, "the line holds more than one JSON value");
      } catch (JsonProcessingException problem) {
        return broken(line, "the line is not valid JSON");
      }
    }
    return null;
  }

  private String ofFrame(String row) throws IOException {
    try (JsonParser parser = JSON.createParser(row)) {
      parser.nextToken();
      return object(parser, new Place(text.file().path(), 0, 0), false);
    }
  }

  private @Nullable String nextInDocument(JsonParser parser) throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (startsRow(parser, token)) {
        return object(parser, place(parser), false);
      }
    }
    return null;
  }

  /** Explains why a document could not be read. */
  private <T> @Nullable T inDocument(JsonParser parser, Cursor<T> reading) {
    try {
      return reading.next();
    } catch (JsonProcessingException problem) {
      throw new InvalidInputException(
          place(parser)
              + " is not valid JSON: "
              + problem
                  .getOriginalMessage()
                  .replaceFirst("(?s)\\s*\\((start marker|for \\w+ starting) at.*", "")
              + ". Mend it there, or write one object to a line, where a broken line costs only itself.");
    } catch (IOException problem) {
      throw text.file().unreadable(problem);
    }
  }

  /** Enters the arrays and the object that wrap the rows, and passes over all else in them. */
  private boolean startsRow(JsonParser parser, JsonToken token) throws IOException {
    if (token.isStructEnd() || token == JsonToken.FIELD_NAME) {
      return false;
    }
    var around =
        token.isStructStart() ? parser.getParsingContext().getParent() : parser.getParsingContext();
    if (around.inRoot()) {
      return token != JsonToken.START_ARRAY && shape.rowsField() == null;
    }
    if (around.inObject() && !around.getCurrentName().equals(shape.rowsField())) {
      parser.skipChildren();
    }
    return around.inArray();
  }

  private Place place(JsonParser parser) {
    return new Place(text.file().path(), 0, parser.currentLocation().getLineNr());
  }

  /** Copies the value at the parser as an object. */
  private String object(JsonParser parser, Place place, boolean mended) throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField(ORIGIN, origin(place, mended));
      boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
      if (!isObject) {
        json.writeFieldName(BARE_VALUE);
        copyToken(parser, json);
      }
      Set<String> keys = new HashSet<>();
      for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
        JsonToken token = parser.nextToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (depth == 1 && token == JsonToken.FIELD_NAME && !keys.add(parser.currentName())) {
          throw new InvalidInputException(
              place
                  + " has the key "
                  + Phrases.quote(parser.currentName())
                  + " twice. Rename or remove one.");
        }
        checkLimits(depth, keys.size(), out.getBuffer().length(), place);
        if (depth > 0 || !isObject) {
          copyToken(parser, json);
        }
      }
      addFolders(json, keys);
      json.writeEndObject();
    }
    return out.toString();
  }

  private void addFolders(JsonGenerator json, Set<String> keys) throws IOException {
    for (Map.Entry<String, String> folder : text.file().partition().entrySet()) {
      if (!keys.contains(folder.getKey())) {
        json.writeStringField(
            folder.getKey(), folder.getValue().isEmpty() ? null : folder.getValue());
      }
    }
  }

  static void copyToken(JsonParser parser, JsonGenerator json) throws IOException {
    if (parser.currentToken().isNumeric()) {
      json.writeNumber(parser.getText());
    } else if (parser.currentToken() == JsonToken.FIELD_NAME && parser.currentName().isEmpty()) {
      json.writeFieldName(UNNAMED);
    } else {
      json.copyCurrentEvent(parser);
    }
  }

  private static void checkLimits(int depth, int columns, int characters, Place place) {
    if (depth > Limits.NESTING) {
      throw new InvalidInputException(
          place
              + " nests more than "
              + Limits.NESTING
              + " levels deep, which is the limit. Flatten the rows.");
    }
    if (columns > Limits.COLUMNS) {
      Limits.checkColumns(columns, place.toString());
    }
    if (characters > Limits.RECORD_BYTES) {
      throw Limits.recordTooLong(place);
    }
  }

  private String broken(Line line, String fault) throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField(ORIGIN, origin(line.place(), line.mended()) + " " + fault);
      json.writeStringField(BROKEN_LINE, line.text());
      addFolders(json, Set.of(BROKEN_LINE));
      json.writeEndObject();
    }
    return out.toString();
  }

  private String origin(Place place, boolean mended) {
    return fileNumber + " " + place.offset() + " " + place.line() + " " + mended;
  }

  /** Undoes what {@link #open} wrote under {@link #ORIGIN}. */
  static SourceRow row(InternalRow cells, String origin, String[] files) {
    String[] parts = origin.split(" ", 5);
    Place place =
        new Place(
            files[Integer.parseInt(parts[0])], Long.parseLong(parts[1]), Long.parseLong(parts[2]));
    return new SourceRow(
        cells, place, parts.length == 5 ? parts[4] : null, Boolean.parseBoolean(parts[3]));
  }
}
