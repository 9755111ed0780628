package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.LabelColumn;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.block.Labels;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.metric.PackedRows;
import dev.covey.core.internal.pairwise.Sample;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Gives each row its nearest medoid and the distance to it.
 *
 * @param anchors the medoids as {@link Sample#anchor} gives them; a tie goes to the first
 * @param numbers the cluster of each anchor
 */
public record NearestMedoid(Distance distance, double[][] anchors, int[] numbers)
    implements Labeler {
  /** Medoids whose clusters are numbered in the order given. */
  static NearestMedoid of(Sample sample, int[] medoids) {
    return new NearestMedoid(
        sample.distance(), sample.anchors(medoids), IntStream.range(0, medoids.length).toArray());
  }

  @Override
  public Labels label(Block block) {
    int[] clusters = new int[block.rows()];
    double[] distances = new double[block.rows()];
    assign(PackedRows.like(anchors[0], block), clusters, distances);
    return new Labels(clusters, List.of(LabelColumn.distances(distances)));
  }

  /** Fills in the cluster and the distance of each row. */
  void assign(IntFunction<double[]> rows, int[] clusters, double[] distances) {
    DenseTargets targets = distance.to(anchors);
    double[] toEach = new double[anchors.length];
    for (int row = 0; row < clusters.length; row++) {
      targets.distances(rows.apply(row), 0, toEach.length, toEach);
      int nearest = 0;
      for (int medoid = 1; medoid < toEach.length; medoid++) {
        nearest = toEach[medoid] < toEach[nearest] ? medoid : nearest;
      }
      clusters[row] = numbers[nearest];
      distances[row] = toEach[nearest];
    }
  }
}
