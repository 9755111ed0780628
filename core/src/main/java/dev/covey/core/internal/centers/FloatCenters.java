package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;

/**
 * Centres laid out for a {@link ScoreKernel}: moved to their mean, scaled by a power of two to
 * about unit size, rounded to floats, and put in the order of their groups.
 *
 * <p>With N the sum of the squared lengths of a point and a centre, rounding moves a score by less
 * than {@code slack} times N. The norms are shrunk by that much, so a score is a lower bound on the
 * squared distance, and the score plus twice that much is an upper bound.
 */
final class FloatCenters {
  /** Larger than any real score, and still finite when a point's norm is added. */
  private static final float PADDING_NORM = 1e37f;

  /** The coefficients of a section stay in the processor's cache while the rows go by. */
  private static final int SECTION_VALUES = 1 << 16;

  private static final int FEWEST_SKIMMED_GROUPS = 4;
  private static final int MOST_SKIMMED_FEATURES = 64;

  final ScoreKernel kernel;
  final int dimension;
  final int padded;
  final int groups;
  final int groupSize;
  final int sectionSize;

  /** The centre in each place, and the group of each centre. */
  final int[] order;

  final int[] groupOf;
  final double[] origin;
  final double scale;
  final double slack;

  /**
   * Turns the root of a score into a lower bound in floats. Far from unit scale it says nothing.
   */
  final float floatUnit;

  /** The origin as the sum of two floats, for rows of floats. */
  final float[] originHigh;

  final float[] originLow;

  /** Minus twice the coordinates: panel by panel, then feature by feature, then centre. */
  final float[] coefficients;

  final float[] norms;

  FloatCenters(DenseBlock centers, Grouping grouping, ScoreKernel kernel) {
    this.kernel = kernel;
    int k = centers.rows();
    int panel = kernel.panel();
    double[] values = centers.values();
    dimension = centers.dimension();
    order = grouping.order();
    padded = roundUp(k, panel);
    groupSize = roundUp((k - 1) / grouping.mostGroups() + 1, panel);
    groups = (k - 1) / groupSize + 1;
    sectionSize = Math.min(ScoreKernel.SECTION, roundUp(SECTION_VALUES / dimension + 1, panel));
    slack = (2.0 * dimension + 32) * 0x1p-24;
    origin = new double[dimension];
    for (int center = 0; center < k; center++) {
      for (int feature = 0; feature < dimension; feature++) {
        origin[feature] += values[center * dimension + feature];
      }
    }
    originHigh = new float[dimension];
    originLow = new float[dimension];
    for (int feature = 0; feature < dimension; feature++) {
      origin[feature] /= k;
      originHigh[feature] = (float) origin[feature];
      originLow[feature] = (float) (origin[feature] - originHigh[feature]);
    }
    double farthest = 0;
    for (int center = 0; center < k; center++) {
      farthest =
          Math.max(
              farthest, SquaredDistance.dense(values, center * dimension, origin, 0, dimension));
    }
    scale = Math.scalb(1.0, farthest == 0 ? 0 : -Math.max(-400, Math.getExponent(farthest) / 2));
    floatUnit = suitsFloats() ? (float) (FloatBounds.SHRINK / scale) : 0;
    coefficients = new float[padded * dimension];
    norms = new float[padded];
    groupOf = new int[k];
    Arrays.fill(norms, PADDING_NORM);
    for (int place = 0; place < k; place++) {
      groupOf[order[place]] = place / groupSize;
      lay(values, place, panel);
    }
  }

  private void lay(double[] values, int place, int panel) {
    int from = order[place] * dimension;
    int start = (place - place % panel) * dimension + place % panel;
    double norm = 0;
    for (int feature = 0; feature < dimension; feature++) {
      double value = (values[from + feature] - origin[feature]) * scale;
      coefficients[start + feature * panel] = (float) (-2 * value);
      norm += value * value;
    }
    norms[place] = (float) (norm * (1 - slack));
  }

  /** Whether rows can be moved and scaled in floats, without overflow or underflow that matters. */
  boolean suitsFloats() {
    return scale >= 0x1p-40 && scale <= 0x1p40;
  }

  /** Whether a {@link Skimmer} pays: there are many groups, and scoring one again costs little. */
  boolean suitsSkimming() {
    return suitsFloats() && groups >= FEWEST_SKIMMED_GROUPS && dimension <= MOST_SKIMMED_FEATURES;
  }

  private static int roundUp(int value, int step) {
    return (value + step - 1) / step * step;
  }
}
