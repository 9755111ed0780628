package dev.covey.internal.hierarchical;

import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.sampled.Measure;

/** Reads a stored tree and its cut. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Measure measure = Measure.load(reader);
    StoredTree stored = StoredTree.load(reader, measure);
    double[][] anchors = stored.hierarchy().anchors();
    int[] clusters = Measure.loadClusters(reader, anchors.length);
    return new FittedHierarchy(
        measure, stored, new NearestAnchor(measure.distance(), anchors, clusters));
  }
}
