package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import java.util.SplittableRandom;

/**
 * Solves k-means on the weighted candidates: k-means++, then tries that each move centres from
 * cheap places to costly ones, take a few Lloyd steps, and are kept if the cost fell. After Fränti
 * (2018), "Efficiency of random swap clustering".
 */
final class SwapSearch {
  private static final int FIRST_STEPS = 10;
  private static final int STEPS_PER_TRY = 4;
  private static final int LEAST_TRIES = 8;
  private static final int HEAVY_TRIES = 2;
  private static final double HEAVY_WORK = 4e9;

  /** The multiply-adds that the tries may take: counted, not timed, so that runs repeat. */
  private static final double BUDGET = 1e9;

  /** Every so many tries is a fresh start, which gets out of traps that no single move leaves. */
  private static final int FRESH_EVERY = 8;

  private final Block rows;
  private final Points points;
  private final SumGrids grids;
  private final boolean spherical;

  SwapSearch(Block rows, boolean spherical) {
    this.rows = rows;
    this.spherical = spherical;
    points = LocalPoints.of(rows);
    grids = SumGrids.of(points);
  }

  Block solve(int k, SplittableRandom random) {
    if (rows.rows() <= k) {
      return rows;
    }
    // With very many centres and features, the candidates are a large part of the data themselves.
    boolean heavy = work(k) > HEAVY_WORK;
    Lloyd best =
        heavy ? improve(PlusPlus.choose(rows, k, random), STEPS_PER_TRY) : fresh(k, random);
    SwapMoves moves = null;
    int failures = 0;
    for (int attempt = 1;
        attempt <= (heavy ? HEAVY_TRIES : tries(k)) && best.cost() > 0;
        attempt++) {
      Lloyd trial;
      // A move needs three clusters.
      if (k < 3 || (attempt % FRESH_EVERY == 0 && k <= 2 * FRESH_EVERY)) {
        trial = fresh(k, random);
      } else {
        moves = moves == null ? new SwapMoves(rows, best) : moves;
        trial =
            improve(means(moves.propose(Math.min(3, 0.5 * failures), random), best), STEPS_PER_TRY);
      }
      failures++;
      if (trial.cost() < best.cost()) {
        failures = trial.cost() < best.cost() * (1 - 0.1 / k) ? 0 : failures;
        best = trial;
        moves = null;
      }
    }
    return heavy ? best.centers() : improve(best.centers(), FIRST_STEPS).centers();
  }

  private int tries(int k) {
    return (int)
        Math.max(k < 3 ? 0 : LEAST_TRIES, Math.min(k == 1 ? 0 : 3 * k + 20, BUDGET / work(k)));
  }

  /** About the multiply-adds of one step. */
  private double work(int k) {
    double perRow = (double) rows.start(rows.rows()) / rows.rows() + 8;
    // Means of sparse rows still take time for every feature.
    return (k + 50.0) * rows.rows() * perRow + 200.0 * k * rows.dimension();
  }

  private Lloyd fresh(int k, SplittableRandom random) {
    return improve(PlusPlus.choose(rows, k, random), FIRST_STEPS);
  }

  private Lloyd improve(Block centers, int steps) {
    return new Lloyd(grids, Lloyd.Rules.steps(spherical, steps), centers).runOn(points);
  }

  private Block means(int[] labels, Lloyd from) {
    ClusterSums sums = new ClusterSums(grids, from.centers().rows());
    for (int row = 0; row < labels.length; row++) {
      sums.add(labels[row], rows, row, 1);
    }
    return new CenterUpdate(grids, spherical, sums, NearestCenter.of(from.centers())).centers();
  }
}
