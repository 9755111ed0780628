package dev.covey.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;

/** Compares parts of summaries and models. */
public final class Summaries {
  private Summaries() {}

  /** Equal in shape and in text, with numbers equal to 1e-9 of their size or of 1. */
  public static void assertClose(JsonNode actual, JsonNode expected) {
    assertThat(actual.getNodeType()).isEqualTo(expected.getNodeType());
    assertThat(actual.size()).isEqualTo(expected.size());
    if (expected.isNumber()) {
      assertThat(actual.asDouble())
          .isCloseTo(
              expected.asDouble(), within(1e-9 * Math.max(1, Math.abs(expected.asDouble()))));
    } else if (expected.isArray()) {
      IntStream.range(0, expected.size())
          .forEach(at -> assertClose(actual.get(at), expected.get(at)));
    } else if (expected.isObject()) {
      expected
          .fieldNames()
          .forEachRemaining(name -> assertClose(actual.path(name), expected.get(name)));
    } else {
      assertThat(actual).isEqualTo(expected);
    }
  }
}
