package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.space.FeatureSpace;
import java.util.stream.IntStream;

/**
 * A fitted model with all that is needed to use it on new rows.
 *
 * @param provenance where, when and on how much it was fitted
 * @param baseline how the training rows fell into the clusters, for measuring drift
 */
public record ModelBundle(
    Fitted fitted, FeatureSpace space, JsonNode options, JsonNode provenance, JsonNode baseline) {
  /** The centres in the input's units, by cluster; empty if the method has none. */
  public double[][] centers() {
    return fitted.centers().stream()
        .flatMap(block -> IntStream.range(0, block.rows()).mapToObj(block::row))
        .map(center -> space.toInput(center))
        .toArray(double[][]::new);
  }
}
