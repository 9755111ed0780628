package dev.covey.core.internal.overview;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One cluster, or the noise. Arrays have an entry for each selected feature, in the scaled space.
 *
 * @param centre the mean, mean direction or commonest category
 * @param scores how far the centre lies above that of all rows, in their standard deviations
 * @param spread its variance over that of all rows, each summed over the features
 * @param sample distinct rows drawn at random
 * @param typical the rows nearest to the mean, nearest first
 * @param outlying the farthest rows that are not also typical, farthest first
 */
public record Group(
    int cluster,
    double weight,
    double[] centre,
    double[] scores,
    double spread,
    List<Example> sample,
    List<Example> typical,
    List<Example> outlying) {
  /** The weight in the whole group that each row of its sample stands for. */
  public DoubleStream sampleWeights() {
    double sampled = sample.stream().mapToDouble(Example::weight).sum();
    return sample.stream().mapToDouble(example -> weight * (example.weight() / sampled));
  }
}
