package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;

/**
 * Centres laid out for a {@link ScoreKernel}: moved to their mean, scaled by a power of two to
 * about unit size, rounded to floats, and put in the order of their groups. The coefficients are
 * minus twice the coordinates.
 *
 * <p>With N the sum of the squared lengths of a point and a centre, rounding moves a score by less
 * than {@code slack} times N. The norms are shrunk by that much, so a score is a lower bound on the
 * squared distance, and the score plus twice that much is an upper bound.
 */
final class FloatCenters extends Panels {
  /** Larger than any real score, and still finite when a point's norm is added. */
  private static final float PADDING_NORM = 1e37f;

  /** The coefficients of a section stay in the processor's cache while the rows go by. */
  private static final int SECTION_VALUES = 1 << 16;

  private static final int FEWEST_SKIMMED_GROUPS = 4;
  static final int MOST_SKIMMED_FEATURES = 64;

  final int groups;
  final int groupSize;
  final int sectionSize;

  /** The centre in each place, and the group of each centre. */
  final int[] order;

  final int[] groupOf;
  final Centering centering;
  final double scale;
  final double slack;

  /**
   * Turns the root of a score into a lower bound in floats. Far from unit scale it says nothing.
   */
  final float floatUnit;

  FloatCenters(DenseBlock centers, Grouping grouping, ScoreKernel kernel) {
    super(kernel, centers.rows(), centers.dimension());
    int k = centers.rows();
    int panel = kernel.panel();
    double[] values = centers.values();
    order = grouping.order();

    groupSize = roundUp((k - 1) / grouping.mostGroups() + 1, panel);
    groups = (k - 1) / groupSize + 1;
    sectionSize = Math.min(ScoreKernel.SECTION, roundUp(SECTION_VALUES / dimension + 1, panel));
    slack = (2.0 * dimension + 32) * 0x1p-24;
    double[] origin = centers.mean();
    double farthest = 0;
    for (int center = 0; center < k; center++) {
      farthest =
          Math.max(
              farthest, SquaredDistance.dense(values, center * dimension, origin, 0, dimension));
    }
    centering = new Centering(origin, farthest);
    scale = centering.scale;
    floatUnit = centering.suitsFloats() ? (float) (FloatBounds.SHRINK / scale) : 0;

    groupOf = new int[k];
    Arrays.fill(norms, PADDING_NORM);
    for (int place = 0; place < k; place++) {
      groupOf[order[place]] = place / groupSize;
      lay(values, place, panel);
    }
  }

  private void lay(double[] values, int place, int panel) {
    int from = order[place] * dimension;
    int start = start(place);
    double norm = 0;
    for (int feature = 0; feature < dimension; feature++) {
      double value = (values[from + feature] - centering.origin[feature]) * scale;
      coefficients[start + feature * panel] = (float) (-2 * value);
      norm += value * value;
    }
    norms[place] = (float) (norm * (1 - slack));
  }

  /** Whether a {@link Skimmer} pays: there are many groups, and scoring one again costs little. */
  boolean suitsSkimming() {
    return centering.suitsFloats()
        && groups >= FEWEST_SKIMMED_GROUPS
        && dimension <= MOST_SKIMMED_FEATURES;
  }
}
