package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.Dendrogram;
import dev.covey.core.Linkage;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.block.RowTags;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.methods.hierarchical.Hierarchy;
import dev.covey.core.internal.metric.Distance;
import dev.covey.core.internal.pairwise.Footprint;
import dev.covey.core.internal.pairwise.Sampler;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The distinct sampled rows of one cell of a {@link CellSeeding}, which one task solves. */
final class Cell implements Serializable {
  private static final int ROUNDS = 4;
  private static final int STEPS_BEFORE_MERGING = 2;
  private static final int STEPS_AFTER_MERGING = 1;

  private final Block rows;

  private final long seed;
  private final SumGrids grids;
  private final double cost;

  Cell(Block rows, long seed) {
    this.rows = rows;

    this.seed = seed;
    grids = SumGrids.of(LocalPoints.of(rows));
    cost = improve(rows.select(0), 1).cost();
  }

  int rows() {
    return rows.rows();
  }

  /** Of the rows as one cluster. */
  double cost() {
    return cost;
  }

  /**
   * Fits so many centres, or one for each row if those are fewer, and finds the order in which Ward
   * would merge them.
   */
  Tree grow(int wanted) {
    Lloyd fit = improve(wanted >= rows() ? rows : draw(wanted), STEPS_BEFORE_MERGING);
    int count = fit.centers().rows();
    // One that ended empty has to count too, and so is merged first.
    double least = IntStream.range(0, rows()).mapToDouble(rows::weight).min().orElseThrow();
    double[] weights =
        IntStream.range(0, count)
            .mapToDouble(center -> Math.max(least, fit.weight(center)))
            .toArray();
    Block centers = fit.centers().withTags(RowTags.NONE.withWeights(weights));
    Sampler sampler = Sampler.of(LocalPoints.of(centers), Distance.of(Metric.EUCLIDEAN));
    Hierarchy merged =
        Hierarchy.grow(sampler.draw(count, new Footprint("seeding", 0, 1), seed), Linkage.WARD);
    return new Tree(this, centers, merged.tree().linkageMatrix());
  }

  /** Draws in a few rounds, each by the rows' costs under those drawn before. */
  private Block draw(int count) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] squares = new double[rows()];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    boolean[] drawn = new boolean[rows()];
    for (int round = 0; round < ROUNDS; round++) {
      int wanted = count * (round + 1) / ROUNDS - count * round / ROUNDS;
      double[] chances = new double[rows()];
      Arrays.setAll(
          chances,
          row ->
              drawn[row]
                  ? -1
                  : rows.weight(row)
                      * (Double.isFinite(squares[row]) ? squares[row] : 1)
                      / -StrictMath.log(random.nextDouble()));
      int[] chosen = Ranks.highestFirst(chances, wanted);
      Arrays.stream(chosen).forEach(row -> drawn[row] = true);
      if (wanted > 0 && round + 1 < ROUNDS) {
        NearestCenter centers = NearestCenter.of(rows.select(chosen));
        int[] nearest = centers.assign(rows);
        Arrays.setAll(
            squares,
            row -> Math.min(squares[row], centers.squaredDistance(rows, row, nearest[row])));
      }
    }
    return rows.select(IntStream.range(0, rows()).filter(row -> drawn[row]).toArray());
  }

  private Lloyd improve(Block centers, int steps) {
    Block start = new DenseBlock(centers.dimension(), centers.values());
    return new Lloyd(grids, Lloyd.Rules.steps(false, steps), start).runOn(LocalPoints.of(rows));
  }

  /** A cell with too many centres, and their merges. */
  static final class Tree implements Serializable {
    private final Cell cell;
    private final Block candidates;
    private final double[][] linkage;

    private Tree(Cell cell, Block candidates, double[][] linkage) {
      this.cell = cell;
      this.candidates = candidates;
      this.linkage = linkage;
    }

    /** In the order of what each adds to the cost. */
    DoubleStream mergeCosts() {
      return Arrays.stream(linkage).mapToDouble(merge -> merge[2]);
    }

    /** The centres that are left after so many merges. */
    Block centers(int merges) {
      int count = candidates.rows() - merges;
      int[] groups = Ranks.byAppearance(Dendrogram.of(linkage).cut(count));
      double[][] means = new double[count][candidates.dimension()];
      double[] weights = new double[count];
      for (int candidate = 0; candidate < groups.length; candidate++) {
        double[] mean = means[groups[candidate]];
        double[] values = candidates.row(candidate);
        weights[groups[candidate]] += candidates.weight(candidate);
        double share = candidates.weight(candidate) / weights[groups[candidate]];
        Arrays.setAll(mean, feature -> mean[feature] + share * (values[feature] - mean[feature]));
      }
      return cell.improve(DenseBlock.of(means), STEPS_AFTER_MERGING).centers();
    }
  }
}
