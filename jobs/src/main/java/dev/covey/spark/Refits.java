package dev.covey.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.Dissimilarity;
import dev.covey.internal.hierarchical.FittedHierarchy;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelBundle;
import dev.covey.internal.sampled.SampledModel;
import dev.covey.internal.support.Json;
import java.util.Arrays;
import java.util.Map;

/** Variants of a fit that need no new pass over the training rows. */
final class Refits {
  private Refits() {}

  /** Gives a loaded model the dissimilarity that it was fitted with. */
  static Fit measuredBy(Fit fit, Dissimilarity dissimilarity) {
    SampledModel loaded = (SampledModel) fit.model().fitted();
    return replaced(
        fit,
        loaded.with(loaded.measure().with(dissimilarity)),
        fit.model().options(),
        fit.model().baseline());
  }

  /** Another cut of a tree. Its leaves stand in for the training rows in measuring drift. */
  static Fit cut(Fit fit, int k) {
    ObjectNode options = fit.model().options().deepCopy();
    options.put("k", String.valueOf(k)).remove("height");
    FittedHierarchy cut = ((FittedHierarchy) fit.model().fitted()).cutInto(k);
    int[] clusters = cut.stored().hierarchy().leafClusters(cut.cut());
    double[] shares = new double[cut.k()];
    Arrays.stream(clusters).forEach(cluster -> shares[cluster] += 1.0 / clusters.length);
    return replaced(fit, cut, options, Json.of(Map.of("shares", shares)));
  }

  private static Fit replaced(Fit fit, Fitted fitted, JsonNode options, JsonNode baseline) {
    ModelBundle old = fit.model();
    return new Fit(new ModelBundle(fitted, old.space(), options, old.provenance(), baseline), "{}");
  }
}
