package dev.covey.internal.io.arrow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.types.StructField;

/** What pandas keeps of a frame in Parquet and Arrow files: its index and its own types. */
public final class PandasNotes {
  public static final String KEY = "pandas";

  private PandasNotes() {}

  /** The notes with more columns; as they were, if they are not pandas' after all. */
  public static String extended(String text, List<StructField> appended) {
    try {
      if (!(Json.parse(text.getBytes(StandardCharsets.UTF_8)) instanceof ObjectNode notes)
          || !(notes.path("columns") instanceof ArrayNode columns)) {
        return text;
      }
      Set<String> known = new HashSet<>(columns.findValuesAsText("field_name"));
      appended.stream()
          .filter(field -> !known.contains(field.name()))
          .forEach(field -> describe(field, columns.addObject()));
      // Labels of another kind would be parsed from the names, which fails on the added ones.
      JsonNode levels = notes.path("column_indexes");
      if (levels.size() > 1
          || !levels.path(0).path("pandas_type").asText().matches("unicode|string|object")) {
        notes.putArray("column_indexes");
      }
      return notes.toString();
    } catch (IOException notJson) {
      return text;
    }
  }

  private static void describe(StructField field, ObjectNode column) {
    String type =
        switch (field.dataType().simpleString()) {
          case "int" -> "int32";
          case "bigint" -> "int64";
          case "double" -> "float64";
          case "string" -> "unicode";
          case "date" -> "date";
          case "array<int>" -> "list[int32]";
          default -> "list[float64]";
        };
    column
        .put("name", field.name())
        .put("field_name", field.name())
        .put("pandas_type", type)
        .put("numpy_type", type.matches("(int|float)\\d+") ? type : "object")
        .putNull("metadata");
  }
}
