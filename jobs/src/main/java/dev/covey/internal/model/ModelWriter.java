package dev.covey.internal.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.internal.block.Block;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import dev.covey.internal.support.Location;

/** Takes a method's own part of a model: small values for model.json, large ones as Parquet. */
public record ModelWriter(Spark spark, Location directory, ObjectNode fields) {
  /** Stores anything that {@link Json#of} converts. */
  public ModelWriter put(String name, Object value) {
    fields.set(name, Json.of(value));
    return this;
  }

  /** Stores a block's values, but not its tags. */
  public ModelWriter putRows(String name, Block rows) {
    return put(name, StoredRows.write(rows, part(name)));
  }

  /** Where to write a Parquet part that is too large for the driver. */
  public Location part(String name) {
    return directory.child(name);
  }
}
