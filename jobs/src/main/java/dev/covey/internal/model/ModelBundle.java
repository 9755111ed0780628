package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.internal.fit.EarlierModel;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.space.FeatureSpace;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A fitted model with all that is needed to use it on new rows.
 *
 * @param provenance where, when and on how much it was fitted
 * @param baseline how the training rows fell into the clusters, for measuring drift
 */
public record ModelBundle(
    Model fitted, FeatureSpace space, JsonNode options, JsonNode provenance, JsonNode baseline) {
  /** The centres in the input's units, by cluster; empty if the method has none. */
  public double[][] centers() {
    return fitted.centersIn(space);
  }

  public EarlierModel asEarlier() {
    Map<String, String> text = new HashMap<>();
    options.fieldNames().forEachRemaining(key -> text.put(key, options.get(key).asText()));
    return new EarlierModel(fitted, space, text);
  }

  /** The same, with a model that is made from its own. */
  public ModelBundle with(UnaryOperator<Model> change) {
    return new ModelBundle(change.apply(fitted), space, options, provenance, baseline);
  }
}
