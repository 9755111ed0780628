package dev.covey.internal.kmeans;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.methods.kmeans.CenterLabeler;
import dev.covey.internal.model.Fitted;
import dev.covey.internal.model.ModelWriter;
import java.util.Optional;

/** A k-means model. */
public record FittedKMeans(CenterLabeler labeler, double objective) implements Fitted {
  static Needs needs(Metric metric) {
    return new Needs(metric, true, false);
  }

  @Override
  public String method() {
    return "kmeans";
  }

  @Override
  public int k() {
    return labeler.k();
  }

  @Override
  public Needs needs() {
    return needs(labeler.cosine() ? Metric.COSINE : Metric.EUCLIDEAN);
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
