package dev.covey.internal.checkpoint;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.math.Hashes;
import java.util.HexFormat;
import java.util.List;

/** Short stand-ins for what a checkpoint was made from. */
final class Fingerprints {
  /** Models agree to this share on any cluster. */
  private static final double TOLERANCE = 1e-9;

  private Fingerprints() {}

  /** The rows' values and weights, in any order and any partitioning. Takes one pass. */
  static String ofRows(Points points) {
    return "%sx%s-%s"
        .formatted(
            points.rows(),
            points.dimension(),
            HexFormat.of().toHexDigits(points.aggregate(new Hashing())[0]));
  }

  /** A random projection of all the values, and the size that its rounding is judged by. */
  static double[] ofStates(List<double[][]> states) {
    double projection = 0;
    double size = 0;
    long place = 0;
    for (double[][] state : states) {
      for (double[] array : state) {
        for (double value : array) {
          double factor = Hashes.uniform(Hashes.mix(++place));
          if (Double.isFinite(value)) {
            projection += factor * value;
            size += Math.abs(value);
          }
        }
      }
    }
    return new double[] {projection, size};
  }

  static boolean sameStates(double[] first, double[] second) {
    return Math.abs(first[0] - second[0]) <= TOLERANCE * Math.max(first[1], second[1]);
  }

  private record Hashing() implements Pass<long[]> {
    @Override
    public long[] zero() {
      return new long[1];
    }

    @Override
    public void add(long[] sum, Block block) {
      for (int row = 0; row < block.rows(); row++) {
        sum[0] += Hashes.combine(block.hash(row), Double.doubleToLongBits(block.weight(row)));
      }
    }

    @Override
    public long[] merge(long[] left, long[] right) {
      return new long[] {left[0] + right[0]};
    }
  }
}
