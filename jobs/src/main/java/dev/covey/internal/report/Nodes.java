package dev.covey.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the arrays of a summary or of a method's details. What is missing reads as empty. */
final class Nodes {
  private Nodes() {}

  static Stream<JsonNode> items(JsonNode array) {
    return IntStream.range(0, array.isArray() ? array.size() : 0).mapToObj(array::get);
  }

  static double[] numbers(JsonNode array) {
    return items(array).mapToDouble(Nodes::number).toArray();
  }

  static double[][] matrix(JsonNode array) {
    return items(array).map(Nodes::numbers).toArray(double[][]::new);
  }

  static double number(JsonNode value) {
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }

  /** A number or a text, for a cell of a table. */
  static String shown(JsonNode value) {
    if (value.isBoolean()) {
      return value.asBoolean() ? "yes" : "";
    }
    return value.isNumber()
        ? Text.number(value.asDouble())
        : Text.name(value.isNull() ? "" : value.asText());
  }
}
