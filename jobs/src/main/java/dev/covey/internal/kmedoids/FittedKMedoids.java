package dev.covey.internal.kmedoids;

import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.methods.kmedoids.NearestMedoid;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.internal.model.ModelWriter;
import dev.covey.internal.sampled.Measure;
import dev.covey.internal.sampled.SampledModel;
import java.util.List;
import java.util.Optional;

/**
 * A k-medoids model.
 *
 * @param ids of the medoids, by cluster; empty if the rows had none
 */
public record FittedKMedoids(
    Measure measure, NearestMedoid nearest, List<String> ids, double objective)
    implements SampledModel {
  @Override
  public String method() {
    return "kmedoids";
  }

  @Override
  public int k() {
    return nearest.numbers().length;
  }

  @Override
  public Labeler labeler() {
    return measure.usable(nearest);
  }

  @Override
  public FittedKMedoids with(Measure other) {
    return new FittedKMedoids(
        other,
        new NearestMedoid(other.distance(), nearest.anchors(), nearest.numbers()),
        ids,
        objective);
  }

  @Override
  public Optional<Block> centers() {
    if (measure.metric() == Metric.PRECOMPUTED) {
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
    measure.save(writer, nearest.anchors());
    writer.put("clusters", nearest.numbers()).put("ids", ids).put("objective", objective);
  }
}
