package dev.covey.core.internal.methods.kmedoids;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.math.StableSums;
import dev.covey.core.internal.metric.DenseTargets;
import dev.covey.core.internal.metric.PackedRows;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The pass that prices medoids on all the rows, and with them some rivals for each one's place: a
 * rival's cost is that of serving the same rows.
 *
 * @param rivals for each cluster, rows in the form of {@link Sample#anchor}; there may be none
 */
record Scoring(NearestMedoid medoids, double[][][] rivals) implements Pass.Merging<StableSums> {
  static final int MOST_RIVALS = 16;
  private static final int WEIGHT = 0;
  private static final int COST = 1;
  private static final int RIVALS = 2;
  private static final int STRIDE = RIVALS + MOST_RIVALS;

  static Scoring of(NearestMedoid medoids) {
    return new Scoring(medoids, new double[medoids.anchors().length][0][]);
  }

  @Override
  public StableSums zero() {
    return new StableSums(rivals.length * STRIDE);
  }

  @Override
  public void add(StableSums sums, Block block) {
    int[] clusters = new int[block.rows()];
    double[] distances = new double[block.rows()];
    IntFunction<double[]> rows = PackedRows.like(medoids.anchors()[0], block);
    medoids.assign(rows, clusters, distances);
    DenseTargets[] targets =
        Arrays.stream(rivals).map(medoids.distance()::to).toArray(DenseTargets[]::new);
    double[] toRivals = new double[MOST_RIVALS];
    for (int row = 0; row < clusters.length; row++) {
      int base = clusters[row] * STRIDE;
      sums.add(base + WEIGHT, block.weight(row));
      sums.add(base + COST, block.weight(row) * distances[row]);
      int count = rivals[clusters[row]].length;
      if (count > 0) {
        targets[clusters[row]].distances(rows.apply(row), 0, count, toRivals);
      }
      for (int rival = 0; rival < count; rival++) {
        sums.add(base + RIVALS + rival, block.weight(row) * toRivals[rival]);
      }
    }
  }

  static double cost(StableSums sums) {
    return column(sums, COST).sum();
  }

  static double[] weights(StableSums sums) {
    return column(sums, WEIGHT).toArray();
  }

  /** The cheapest rival of a cluster's medoid, or -1 if none is cheaper than the medoid. */
  int winner(StableSums sums, int cluster) {
    int winner = -1;
    double least = sums.get(cluster * STRIDE + COST);
    for (int rival = 0; rival < rivals[cluster].length; rival++) {
      double cost = sums.get(cluster * STRIDE + RIVALS + rival);
      if (cost < least) {
        least = cost;
        winner = rival;
      }
    }
    return winner;
  }

  private static DoubleStream column(StableSums sums, int column) {
    return IntStream.range(0, sums.size() / STRIDE).mapToDouble(c -> sums.get(c * STRIDE + column));
  }
}
