package dev.covey.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.Dissimilarity;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.methods.hierarchical.FittedHierarchy;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.support.Json;
import java.util.Arrays;
import java.util.Map;

/** Variants of a fit that need no new pass over the training rows. */
final class Refits {
  private Refits() {}

  /** Gives a loaded model the dissimilarity that it was fitted with. */
  static ModelState measuredBy(ModelState state, Dissimilarity dissimilarity) {
    SampledModel loaded = (SampledModel) state.model().fitted();
    return replaced(
        state,
        loaded.with(loaded.comparison().with(dissimilarity)),
        state.model().options(),
        state.model().baseline());
  }

  /** Another cut of a tree. Its leaves stand in for the training rows in measuring drift. */
  static ModelState cut(ModelState state, int k) {
    ObjectNode options = state.model().options().deepCopy();
    options.put("k", String.valueOf(k)).remove("height");
    FittedHierarchy cut = ((FittedHierarchy) state.model().fitted()).cutInto(k);
    int[] clusters = cut.stored().hierarchy().leafClusters(cut.cut());
    double[] shares = new double[cut.k()];
    Arrays.stream(clusters).forEach(cluster -> shares[cluster] += 1.0 / clusters.length);
    return replaced(state, cut, options, Json.of(Map.of("shares", shares)));
  }

  private static ModelState replaced(
      ModelState state, Model fitted, JsonNode options, JsonNode baseline) {
    ModelBundle old = state.model();
    return new ModelState(
        new ModelBundle(fitted, old.space(), options, old.provenance(), baseline), "{}");
  }
}
