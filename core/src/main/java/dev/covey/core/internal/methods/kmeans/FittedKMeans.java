package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.fit.Needs;
import java.util.Optional;

/** A k-means model. */
public record FittedKMeans(CenterLabeler labeler, double objective) implements Model {

  @Override
  public Method<?> method() {
    return KMeansMethod.INSTANCE;
  }

  @Override
  public int k() {
    return labeler.k();
  }

  @Override
  public Needs needs() {
    return new Needs(labeler.cosine() ? Metric.COSINE : Metric.EUCLIDEAN, true, false);
  }

  @Override
  public Optional<Block> centers() {
    return Optional.of(labeler.centers());
  }

  @Override
  public void save(ModelWriter writer) {
    writer
        .put("metric", needs().metric())
        .put("objective", objective)
        .put("tieOrder", labeler.tieOrder())
        .putRows("centers", labeler.centers());
  }
}
