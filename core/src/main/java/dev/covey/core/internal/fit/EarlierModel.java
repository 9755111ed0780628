package dev.covey.core.internal.fit;

import dev.covey.core.internal.space.FeatureSpace;
import java.util.Map;

/**
 * A model that a fit goes on from.
 *
 * @param options as text, by the keys that they were stored under
 */
public record EarlierModel(Model model, FeatureSpace space, Map<String, String> options) {}
