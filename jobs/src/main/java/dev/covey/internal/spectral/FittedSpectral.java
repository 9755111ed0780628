package dev.covey.internal.spectral;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.pairwise.NearestAnchor;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.SampledModel;

/** A spectral model: the rows of the graph with their clusters. */
public record FittedSpectral(
    Measure measure, NearestAnchor nearest, double sigma, double[] eigenvalues)
    implements SampledModel {
  @Override
  public String method() {
    return "spectral";
  }

  @Override
  public int k() {
    return nearest.k();
  }

  @Override
  public Labeler labeler() {
    return measure.usable(nearest);
  }

  @Override
  public FittedSpectral with(Measure other) {
    return new FittedSpectral(other, nearest.measuredBy(other.distance()), sigma, eigenvalues);
  }

  @Override
  public void save(ModelWriter writer) {
    measure.save(writer, nearest.anchors());
    writer
        .put("clusters", nearest.anchorClusters())
        .put("sigma", sigma)
        .put("eigenvalues", eigenvalues);
  }
}
