package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.pairwise.Sample;

/**
 * A finished k-medoids fit.
 *
 * @param rows the row of the sample that is each cluster's medoid, largest cluster first
 * @param objective the weighted sum over all rows of the distance to the nearest medoid
 * @param iterations passes of swaps, or after sampling the passes of refinement
 */
public record Medoids(
    Sample sample,
    int[] rows,
    NearestMedoid labeler,
    double objective,
    int iterations,
    boolean converged) {

  /** Numbers medoids, given in rising order, by the weights of their clusters. */
  static Medoids of(
      Sample sample,
      int[] medoids,
      double[] weights,
      double objective,
      int iterations,
      boolean converged) {
    int[] numbers = Ranks.heaviestFirst(weights);
    int[] rows = new int[medoids.length];
    for (int place = 0; place < rows.length; place++) {
      rows[numbers[place]] = medoids[place];
    }
    NearestMedoid labeler = new NearestMedoid(sample.distance(), sample.anchors(medoids), numbers);
    return new Medoids(sample, rows, labeler, objective, iterations, converged);
  }
}
