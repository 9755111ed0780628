package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;

/**
 * Among the widths at which the graph tells k groups apart and still holds together, takes the one
 * with the least distortion for each row of its smallest cluster.
 *
 * <p>Distortion comes from the rows at a boundary, so by itself it would favour any small piece of
 * a tail. Each cluster is charged one row's worth besides, since a chance gap can bring it to zero.
 */
final class AutomaticWidth {
  /** Each step squares every affinity. */
  private static final double STEP = Math.sqrt(2);

  /** Wide graphs are dense, so a pilot of so many rows, or 20 for each cluster, goes first. */
  private static final int PILOT_ROWS = 1200;

  /**
   * The narrower a graph, the more steps its solver needs. After so many trials in a row that ran
   * out of steps and lost, only a graph that falls into pieces can still win.
   */
  private static final int PATIENCE = 2;

  private final int k;
  private final long seed;

  /** Of the pairs of a few rows, ascending. */
  private final double[] distances;

  private double chosen;
  private double least = Double.POSITIVE_INFINITY;

  private AutomaticWidth(int k, long seed, double[] distances) {
    this.k = k;
    this.seed = seed;
    this.distances = distances;
    // Half a distance that few pairs exceed, so that outliers do not set the scale.
    chosen = distances[distances.length * 9 / 10] / 2;
  }

  static Embedding embed(Sample all, int k, long seed) {
    Sample pilot = all.part(all.choose(Math.max(PILOT_ROWS, 20 * k), seed));
    AutomaticWidth width =
        new AutomaticWidth(k, seed, sortedDistances(all.part(all.choose(PILOT_ROWS / 4, seed))));
    width.narrow(pilot, 1);
    if (pilot != all && !width.goodEnough(pilot)) {
      width.narrow(all, 2.0 * pilot.size() / all.size() * pilot.size() / all.size());
    }
    return new Embedder(all, width.chosen, seed).embed(k, true);
  }

  /** Goes on from the chosen width, passing over those that link more than a share of the pairs. */
  private void narrow(Sample rows, double densest) {
    double reach =
        densest >= 1 ? Double.POSITIVE_INFINITY : distances[(int) (densest * distances.length)];
    int fruitless = 0;
    for (double sigma = chosen; sigma >= distances[0] / 2 && !goodEnough(rows); sigma /= STEP) {
      if (Affinities.reach(sigma) > reach) {
        continue;
      }
      Embedder graph = new Embedder(rows, sigma, seed);
      if (graph.faint()) {
        return;
      }
      double score = Double.POSITIVE_INFINITY;
      if (graph.resolves(k)) {
        Embedding trial = fruitless < PATIENCE ? graph.trial(k) : graph.pieces(k);
        if (trial == null) {
          continue;
        }
        if (trial.components() > k) {
          return;
        }
        score = (trial.distortion() + (double) k / rows.size()) * trial.imbalance();
        fruitless = trial.converged() || score <= least || sigma == chosen ? 0 : fruitless + 1;
      }
      // What all the rows say of the pilot's choice overrules the pilot.
      if (score <= least || sigma == chosen) {
        chosen = sigma;
        least = score;
      }
    }
  }

  /** No width can score under k / n. */
  private boolean goodEnough(Sample rows) {
    return least <= 2.0 * k / rows.size();
  }

  private static double[] sortedDistances(Sample sample) {
    double[][] rows = new double[sample.size()][];
    AllPairs.whole(sample, (row, distances) -> rows[row] = distances.clone());
    double[] sorted =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(d -> d > 0).sorted().toArray();
    return sorted.length == 0 ? new double[] {1} : sorted;
  }
}
