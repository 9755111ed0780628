package dev.covey.internal.spectral;

import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelLoader;
import dev.covey.internal.model.ModelReader;
import dev.covey.internal.sampled.Measure;

/** Reads a stored spectral model. */
public final class Loader implements ModelLoader {
  @Override
  public Fitted load(ModelReader reader) {
    Measure measure = Measure.load(reader);
    double[][] anchors = measure.loadAnchors(reader);
    return new FittedSpectral(
        measure,
        new NearestAnchor(
            measure.distance(), anchors, Measure.loadClusters(reader, anchors.length)),
        reader.get("sigma", Double.class),
        reader.get("eigenvalues", double[].class));
  }
}
