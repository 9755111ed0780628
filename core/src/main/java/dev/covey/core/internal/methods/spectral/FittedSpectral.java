package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.core.internal.pairwise.NearestAnchor;

/** A spectral model: the rows of the graph with their clusters. */
public record FittedSpectral(
    Comparison comparison, NearestAnchor nearest, double sigma, double[] eigenvalues)
    implements SampledModel {
  @Override
  public Method<?> method() {
    return SpectralMethod.INSTANCE;
  }

  @Override
  public int k() {
    return nearest.k();
  }

  @Override
  public Labeler labeler() {
    return comparison.usable(nearest);
  }

  @Override
  public FittedSpectral with(Comparison other) {
    return new FittedSpectral(other, nearest.measuredBy(other.distance()), sigma, eigenvalues);
  }

  @Override
  public void save(ModelWriter writer) {
    comparison.save(writer, nearest.anchors());
    writer
        .put("clusters", nearest.anchorClusters())
        .put("sigma", sigma)
        .put("eigenvalues", eigenvalues);
  }
}
