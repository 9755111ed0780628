package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.ModelWriter;
import dev.covey.core.internal.methods.sampled.Comparison;
import dev.covey.core.internal.methods.sampled.SampledModel;
import dev.covey.core.internal.metric.PackedRows;
import java.util.List;
import java.util.Optional;

/**
 * A k-medoids model.
 *
 * @param ids of the medoids, by cluster; empty if the rows had none
 */
public record FittedKMedoids(
    Comparison comparison, NearestMedoid nearest, List<String> ids, double objective)
    implements SampledModel {
  @Override
  public Method<?> method() {
    return KMedoidsMethod.INSTANCE;
  }

  @Override
  public int k() {
    return nearest.numbers().length;
  }

  @Override
  public Labeler labeler() {
    return comparison.usable(nearest);
  }

  @Override
  public FittedKMedoids with(Comparison other) {
    return new FittedKMedoids(
        other,
        new NearestMedoid(other.distance(), nearest.anchors(), nearest.numbers()),
        ids,
        objective);
  }

  @Override
  public Optional<Block> centers() {
    if (comparison.metric() == Metric.PRECOMPUTED) {
      return Optional.empty();
    }
    double[][] byCluster = new double[k()][];
    for (int anchor = 0; anchor < byCluster.length; anchor++) {
      byCluster[nearest.numbers()[anchor]] = nearest.anchors()[anchor];
    }
    return Optional.of(PackedRows.toBlock(byCluster));
  }

  @Override
  public void save(ModelWriter writer) {
    comparison.save(writer, nearest.anchors());
    writer.put("clusters", nearest.numbers()).put("ids", ids).put("objective", objective);
  }
}
