package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import org.jspecify.annotations.Nullable;

/**
 * Measures a row against one centre, to within a known error. For rows of floats it works in
 * floats, which takes a fraction of the time of widening them. For others it is exact.
 */
final class Gauge {
  /** Covers what a sum of squares loses to underflow. */
  private static final double TINY = 1e-18;

  /** At least how far a row moves that is brought to unit length in floats. */
  private static final double DIVIDING_ERROR = 0x1p-22;

  private final DenseBlock centers;
  private final boolean suitsFloats;
  private final double slack;
  private volatile @Nullable Rounded rounded;

  /** The centres as floats, and how far that moved each. */
  private record Rounded(float[] values, double[] errors) {}

  Gauge(DenseBlock centers, Centering centering) {
    this.centers = centers;
    suitsFloats = centering.suitsFloats();
    slack = (centers.dimension() + 16) * 0x1p-24;
  }

  /** At least the squared distance. */
  double atMost(DenseBlock block, int row, int center) {
    float[] floats = block.floats();
    if (floats != null && inFloats(block, row)) {
      Rounded near = rounded();
      float square =
          ScoreKernel.BEST.squaredGap(
              floats,
              block.start(row),
              (float) (1 / block.divisor(row)),
              near.values,
              centers.start(center),
              centers.dimension());
      if (square < Float.POSITIVE_INFINITY) {
        return SquaredDistance.square(Math.sqrt(square) * (1 + slack) + error(block, row, center));
      }
    }
    return SquaredDistance.toPoint(block, row, centers.values(), centers.start(center));
  }

  /** At most the squared distance, given what {@link #atMost} said of it. */
  double atLeast(DenseBlock block, int row, double atMost, int center) {
    if (!inFloats(block, row)) {
      return atMost;
    }
    double least = Math.sqrt(atMost) * (1 - 2 * slack) - 2 * error(block, row, center);
    return least > 0 ? least * least : 0;
  }

  private boolean inFloats(DenseBlock block, int row) {
    return block.floats() != null && suitsFloats && Centering.suitsFloats(block.divisor(row));
  }

  private double error(DenseBlock block, int row, int center) {
    return rounded().errors[center] + (block.divisor(row) == 1 ? 0 : DIVIDING_ERROR);
  }

  private Rounded rounded() {
    Rounded known = rounded;
    return known != null ? known : round();
  }

  private synchronized Rounded round() {
    Rounded known = rounded;
    if (known == null) {
      double[] exact = centers.values();
      known = new Rounded(new float[exact.length], new double[centers.rows()]);
      for (int center = 0; center < centers.rows(); center++) {
        known.errors[center] =
            round(exact, centers.start(center), centers.start(center + 1), known.values)
                    * (1 + slack)
                + TINY;
      }
      rounded = known;
    }
    return known;
  }

  private static double round(double[] exact, int from, int to, float[] into) {
    double lost = 0;
    for (int at = from; at < to; at++) {
      into[at] = (float) exact[at];
      lost += SquaredDistance.square(exact[at] - into[at]);
    }
    return Math.sqrt(lost);
  }
}
