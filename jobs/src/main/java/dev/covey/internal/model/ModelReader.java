package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;
import java.util.Arrays;

/**
 * Gives back what a {@link ModelWriter} took. Whatever a loader throws is reported as a damaged
 * model, with the exception's message as the reason.
 */
public record ModelReader(Spark spark, Location directory, JsonNode fields, FeatureSpace space) {
  /** The number of scaled features. */
  public int dimension() {
    return space.dimension();
  }

  public <T> T get(String name, Class<T> type) {
    if (!fields.hasNonNull(name)) {
      throw new IllegalStateException("'" + name + "' is missing");
    }
    return Json.as(fields.get(name), type);
  }

  /** An enum that was stored under its command-line name. */
  public <E extends Enum<E>> E getEnum(String name, Class<E> type) {
    String word = get(name, String.class);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("'" + name + "' cannot be " + word));
  }

  public Block getRows(String name) {
    return StoredRows.read(get(name, JsonNode.class), spark, part(name));
  }

  public Location part(String name) {
    return directory.child(name);
  }

  /** Fails the loading unless the stored values fit together. */
  public void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
