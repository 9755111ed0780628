package dev.covey.core.internal.soft;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.StableSums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How a finished model divides the rows.
 *
 * @param sizes the weight of the rows whose largest membership is in each cluster
 * @param coefficient the mean sum of a row's squared memberships (Bezdek 1974): 1/k to 1
 * @param entropy the mean entropy of a row's memberships, in nats: 0 to log k
 */
public record Census(double[] sizes, double coefficient, double entropy) {
  public static Census take(Points points, SoftModel model) {
    int k = model.centers().length;
    double[] sums = points.aggregate(new Counting(model, k)).toArray();
    double[] sizes = Arrays.copyOf(sums, k);
    double total = Arrays.stream(sizes).sum();
    return new Census(sizes, sums[k] / total, sums[k + 1] / total);
  }

  /** The clusters by falling size. Those of one size keep their order. */
  public int[] largestFirst() {
    return IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingDouble(cluster -> -sizes[cluster]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The vectors in the given order. */
  public static double[][] arrange(double[][] vectors, int[] order) {
    return Arrays.stream(order).mapToObj(cluster -> vectors[cluster]).toArray(double[][]::new);
  }

  private record Counting(SoftModel model, int k) implements Pass<StableSums> {
    @Override
    public StableSums zero() {
      return new StableSums(k + 2);
    }

    @Override
    public void add(StableSums sums, Block block) {
      for (Tile tile = new Tile(block, k); tile.next(); ) {
        model.share(tile);
        double[] shares = tile.shares();
        for (int row = 0; row < tile.rows(); row++) {
          double squares = 0;
          double entropy = 0;
          for (int at = row; at < shares.length; at += tile.stride()) {
            squares += shares[at] * shares[at];
            if (shares[at] > 0) {
              entropy += shares[at] * (tile.logTotals()[row] - tile.scores()[at]);
            }
          }
          double weight = tile.weights()[row];
          sums.add(tile.highest(shares, row), weight);
          sums.add(k, weight * squares);
          sums.add(k + 1, weight * entropy);
        }
      }
    }

    @Override
    public StableSums merge(StableSums left, StableSums right) {
      return left.merge(right);
    }
  }
}
