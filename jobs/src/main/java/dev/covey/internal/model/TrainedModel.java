package dev.covey.internal.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.prepare.FeatureSpace;

/**
 * A fitted model with all that is needed to use it on new rows.
 *
 * @param provenance the options, and where, when and on how much it was fitted
 * @param baseline how the training rows fell into the clusters, for measuring drift
 */
public record TrainedModel(
    Fitted fitted, FeatureSpace space, JsonNode options, JsonNode provenance, JsonNode baseline) {}
