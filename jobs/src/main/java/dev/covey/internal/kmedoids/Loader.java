package dev.covey.internal.kmedoids;

import dev.covey.core.internal.methods.kmedoids.NearestMedoid;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.sampled.Measure;
import java.util.Arrays;
import java.util.List;

/** Reads a stored k-medoids model. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Measure measure = Measure.load(reader);
    double[][] anchors = measure.loadAnchors(reader);
    int[] clusters = Measure.loadClusters(reader, anchors.length);
    reader.require(
        Arrays.stream(clusters).distinct().count() == clusters.length, "a cluster has two medoids");
    return new FittedKMedoids(
        measure,
        new NearestMedoid(measure.distance(), anchors, clusters),
        List.of(reader.get("ids", String[].class)),
        reader.get("objective", Double.class));
  }
}
