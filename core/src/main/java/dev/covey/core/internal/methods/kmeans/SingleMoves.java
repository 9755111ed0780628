package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.sample.RowSample;
import java.util.Optional;

/**
 * Moves one row at a time wherever that lowers the cost, counting the shift of both means (Hartigan
 * 1975). Lloyd's iteration can stop short of such moves. Copies of a row move together.
 */
final class SingleMoves {
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_VALUES = 1 << 18;

  /** Beyond so many rows for each that can be held, too few are copies for a look to pay. */
  private static final int MOST_COPIES = 8;

  /** The multiply-adds of one sweep. */
  private static final double MOST_WORK = 2e6;

  private static final int MOST_SWEEPS = 20;
  private static final double LEAST_GAIN = 1e-12;

  private final Block rows;
  private final double[][] values;

  private SingleMoves(Block rows) {
    this.rows = rows;
    values = rows.toDense().toRows();
  }

  /** Empty unless the distinct rows are so few that the moves are cheap, even for this least k. */
  static Optional<SingleMoves> of(Points points, int k, long seed) {
    int most =
        (int)
            Math.min(
                Math.min(MOST_ROWS, MOST_VALUES / points.dimension()),
                MOST_WORK / k / points.dimension());
    if (most < 2 || points.rows() > (long) MOST_COPIES * MOST_ROWS) {
      return Optional.empty();
    }
    RowSample all = RowSample.ofValues(points, most, seed);
    return all.complete() ? Optional.of(new SingleMoves(all.block())) : Optional.empty();
  }

  /** The means after the moves; empty if no row moved. */
  Optional<Block> improve(Block centers) {
    int k = centers.rows();
    if ((double) k * values.length * rows.dimension() > MOST_WORK) {
      return Optional.empty();
    }
    int[] labels = NearestCenter.of(centers).assign(rows);
    Means means = new Means(k, rows.dimension());
    for (int row = 0; row < labels.length; row++) {
      means.add(labels[row], values[row], rows.weight(row));
    }
    int sweeps = 0;
    while (sweeps < MOST_SWEEPS && sweep(labels, means)) {
      sweeps++;
    }
    return sweeps == 0 ? Optional.empty() : Optional.of(DenseBlock.of(means.means));
  }

  private boolean sweep(int[] labels, Means means) {
    boolean moved = false;
    for (int row = 0; row < labels.length; row++) {
      double weight = rows.weight(row);
      int home = labels[row];
      // A row that is all of its cluster, or nearly, has to stay.
      if (means.weights[home] - weight > 1e-6 * weight) {
        double least = -means.change(home, values[row], -weight) * (1 - LEAST_GAIN);
        for (int cluster = 0; cluster < means.weights.length; cluster++) {
          double change = cluster == home ? least : means.change(cluster, values[row], weight);
          if (change < least) {
            least = change;
            labels[row] = cluster;
          }
        }
      }
      if (labels[row] != home) {
        means.add(home, values[row], -weight);
        means.add(labels[row], values[row], weight);
        moved = true;
      }
    }
    return moved;
  }

  private static final class Means {
    private final double[] weights;
    private final double[][] means;

    Means(int k, int dimension) {
      weights = new double[k];
      means = new double[k][dimension];
    }

    /** What {@link #add} would add to the cost. */
    double change(int cluster, double[] row, double weight) {
      double[] mean = means[cluster];
      double squares = 0;
      for (int feature = 0; feature < row.length; feature++) {
        squares += (row[feature] - mean[feature]) * (row[feature] - mean[feature]);
      }
      return weight * squares * (weights[cluster] / (weights[cluster] + weight));
    }

    /** A negative weight takes the row out. */
    void add(int cluster, double[] row, double weight) {
      weights[cluster] += weight;
      for (int feature = 0; feature < row.length; feature++) {
        means[cluster][feature] +=
            weight / weights[cluster] * (row[feature] - means[cluster][feature]);
      }
    }
  }
}
