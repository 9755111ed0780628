package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.KMedoidsOptions;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.pairwise.Footprint;
import dev.covey.core.internal.pairwise.Sample;
import dev.covey.core.internal.pairwise.Sampler;
import dev.covey.core.internal.quality.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves all the rows if they fit in one sample. Otherwise, as in CLARA (Kaufman and Rousseeuw
 * 1990), each start solves its own sample, one shared pass scores them all on all the rows, and the
 * best is refined.
 */
public record KMedoidsFitter(Sampler sampler, KMedoidsOptions options)
    implements Candidate.Fitter<Medoids> {

  @Override
  public List<Candidate<Medoids>> fit(Points points, int[] ks, Loop loop) {
    int samples = points.rows() > options.sample() ? options.restarts() : 1;
    Footprint footprint = new Footprint("k-medoids", Double.BYTES, samples);
    Sample pool = sampler.on(points).draw(options.sample(), footprint, options.seed());
    return (solvesAll(pool) ? solveAll(pool, ks) : solveSamples(points, pool, ks))
        .stream().map(fit -> Candidate.of(fit, fit.labeler(), fit.objective())).toList();
  }

  /** Whether the rows that were drawn are all the rows, and fit in one sample. */
  public boolean solvesAll(Sample pool) {
    return pool.complete() && pool.size() <= options.sample();
  }

  private List<Medoids> solveAll(Sample sample, int[] ks) {
    RowDistances distances = RowDistances.suiting(sample, ks, options.restarts());
    List<Medoids> fits = new ArrayList<>();
    for (int k : ks) {
      FasterPam best =
          Parallel.map(
                  k == 1 ? 1 : options.restarts(),
                  restart -> new FasterPam(distances, k, seed(restart)))
              .stream()
              .reduce((a, b) -> b.cost() < a.cost() ? b : a)
              .orElseThrow();
      int[] medoids = best.medoids();
      int[] clusters = new int[sample.size()];
      NearestMedoid.of(sample, medoids).assign(sample::row, clusters, new double[clusters.length]);
      double[] weights = new double[medoids.length];
      for (int row = 0; row < clusters.length; row++) {
        weights[clusters[row]] += sample.weights()[row];
      }
      fits.add(Medoids.of(sample, medoids, weights, best.cost(), best.passes(), best.converged()));
    }
    return fits;
  }

  private List<Medoids> solveSamples(Points points, Sample pool, int[] ks) {
    List<int[]> trials = new ArrayList<>();
    for (int restart = 0; restart < options.restarts(); restart++) {
      trials.addAll(solvePart(pool, ks, seed(restart)));
    }
    List<StableSums> scores =
        points.aggregate(
            Pass.together(
                trials.stream().map(trial -> Scoring.of(NearestMedoid.of(pool, trial))).toList()));
    List<Refinement> refinements = new ArrayList<>();
    for (int first = 0; first < ks.length; first++) {
      int best =
          IntStream.iterate(first, trial -> trial < trials.size(), trial -> trial + ks.length)
              .reduce((a, b) -> Scoring.cost(scores.get(b)) < Scoring.cost(scores.get(a)) ? b : a)
              .orElseThrow();
      refinements.add(new Refinement(pool, trials.get(best)));
    }
    refine(points, refinements);
    return refinements.stream().map(Refinement::result).toList();
  }

  /** For each k, the medoids of one part of the pool, as rows of the pool. */
  private List<int[]> solvePart(Sample pool, int[] ks, long seed) {
    int[] rows = pool.choose(options.sample(), seed);
    Sample part = pool.part(rows);
    RowDistances distances = RowDistances.suiting(part, ks, 1);
    return Parallel.map(ks.length, at -> new FasterPam(distances, ks[at], seed).medoids()).stream()
        .map(medoids -> Arrays.stream(medoids).map(row -> rows[row]).toArray())
        .toList();
  }

  private static void refine(Points points, List<Refinement> refinements) {
    List<Refinement> running = new ArrayList<>(refinements);
    while (!running.isEmpty()) {
      List<Scoring> passes = running.stream().map(Refinement::pass).toList();
      List<StableSums> sums = points.aggregate(Pass.together(passes));
      for (int i = 0; i < passes.size(); i++) {
        running.get(i).update(passes.get(i), sums.get(i));
      }
      running.removeIf(Refinement::done);
    }
  }

  private long seed(int restart) {
    return Hashes.combine(options.seed(), restart);
  }
}
