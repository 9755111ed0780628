package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Ranks;
import dev.covey.core.internal.math.StableSums;
import java.util.Arrays;

/**
 * How a finished model divides the rows.
 *
 * @param sizes the weight of the rows whose largest membership is in each cluster
 * @param coefficient the mean sum of a row's squared memberships (Bezdek 1974): 1/k to 1
 * @param entropy the mean entropy of a row's memberships, in nats: 0 to log k
 */
public record MembershipTotals(double[] sizes, double coefficient, double entropy) {
  private static final double NEARLY = 1e-6;

  public static MembershipTotals take(Points points, SoftModel model) {
    int k = model.centers().length;
    double[] sums = points.aggregate(new Counting(model, k)).toArray();
    double[] sizes = Arrays.copyOf(sums, k);
    double total = Arrays.stream(sizes).sum();
    return new MembershipTotals(sizes, sums[k] / total, sums[k + 1] / total);
  }

  /** The clusters by falling size. Those of one size keep their order. */
  public int[] largestFirst() {
    return Ranks.highestFirst(sizes, sizes.length);
  }

  /** The vectors in the given order. */
  public static double[][] arrange(double[][] vectors, int[] order) {
    return Arrays.stream(order).mapToObj(cluster -> vectors[cluster]).toArray(double[][]::new);
  }

  private record Counting(SoftModel model, int k) implements Pass.Merging<StableSums> {
    @Override
    public StableSums zero() {
      return new StableSums(k + 2);
    }

    @Override
    public void add(StableSums sums, Block block) {
      Counted labels =
          new Counted(model.centers(), new int[block.rows()], new double[block.rows()]);
      boolean tied = false;
      for (Tile tile = new Tile(block, k); tile.next(); ) {
        model.share(tile);
        double[] shares = tile.shares();
        for (int row = 0; row < tile.rows(); row++) {
          int cluster = tile.highest(shares, row);
          double nearTop = shares[cluster * tile.stride() + row] * (1 - NEARLY);
          int leaders = 0;
          double squares = 0;
          double entropy = 0;
          for (int at = row; at < shares.length; at += tile.stride()) {
            leaders += shares[at] >= nearTop ? 1 : 0;
            squares += shares[at] * shares[at];
            if (shares[at] > 0) {
              entropy += shares[at] * (tile.logTotals()[row] - tile.scores()[at]);
            }
          }
          double weight = tile.weights()[row];
          tied |= leaders > 1;
          labels.clusters()[tile.first() + row] = cluster;
          labels.distances()[tile.first() + row] =
              SoftLabeler.distance(tile, row, model.centers()[cluster]);
          sums.add(cluster, weight);
          sums.add(k, weight * squares);
          sums.add(k + 1, weight * entropy);
        }
      }
      if (!tied) {
        labels.leaveWith(block);
      }
    }
  }
}
