package dev.covey.core.local;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.Dissimilarity;
import dev.covey.core.SampledOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.Labeler;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import dev.covey.core.internal.quality.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The training rows of a sampled method, and how they are compared. */
final class MetricSpace {
  private final RowSpace space;
  private final LocalPoints points;
  private final Sampler sampler;

  MetricSpace(double[][] rows, double @Nullable [] weights, SampledOptions<?> options) {
    RowSpace.Training training = RowSpace.fit(rows, weights, options.metric());
    space = training.space();
    points = training.points();
    Dissimilarity custom = options.dissimilarity();
    sampler =
        Sampler.of(
            points, custom == null ? Distance.of(options.metric()) : Distance.custom(custom));
  }

  Sampler sampler() {
    return sampler;
  }

  /** Fits each candidate of k, and returns the best. */
  <M> M choose(ClusterCount k, long seed, Candidate.Fitter<M> fitter) {
    return Selection.choose(
            points, sampler.distance(), k, Criterion.SILHOUETTE, seed, Loop.PLAIN, fitter)
        .chosen()
        .model();
  }

  int[] predict(Labeler labeler, double[][] rows) {
    return space.blocks(rows).parallelStream()
        .flatMapToInt(block -> Arrays.stream(labeler.clusters(block)))
        .toArray();
  }

  /** For each of a sample's distinct rows, the training rows of positive weight that equal it. */
  List<List<Integer>> copies(Sample sample) {
    List<List<Integer>> copies =
        Stream.<List<Integer>>generate(ArrayList::new).limit(sample.size()).toList();
    int number = 0;
    for (Block block : points.blocks()) {
      for (int row = 0; row < block.rows(); row++, number++) {
        int distinct = sample.indexOf(block, row);
        if (distinct >= 0 && block.weight(row) > 0) {
          copies.get(distinct).add(number);
        }
      }
    }
    return copies;
  }
}
