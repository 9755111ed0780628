package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Parallel;
import dev.covey.core.internal.math.Ranks;
import java.util.Arrays;

/**
 * The {@link Codes} of centres, in the order of their groups and laid out for a {@link CodeKernel}.
 */
final class CodedCenters {
  /** Larger than any score of a real centre, and than any row's reach. */
  private static final float PADDING_NORM = 1e38f;

  private static final int BATCH = 256;

  final CodeKernel kernel;
  final int padded;
  final int groups;
  final int groupSize;

  /** The centre in each place, and the place of each centre. */
  final int[] order;

  final int[] placeOf;
  final Gauge gauge;
  final short[] panels;
  final float[] norms;

  // Minus twice those of the codes.
  final float[] units;
  final float[] errors;
  final float[] lengths;

  CodedCenters(DenseBlock centers, Grouping grouping, Lens lens, CodeKernel kernel) {
    this.kernel = kernel;
    int k = centers.rows();
    gauge = new Gauge(centers, lens.centering);
    order = grouping.order();
    placeOf = Ranks.inverse(order);
    padded = Panels.roundUp(k, kernel.panel());
    groupSize = Panels.roundUp((k - 1) / grouping.mostGroups() + 1, kernel.panel());
    groups = (k - 1) / groupSize + 1;
    panels = new short[2 * padded * lens.width()];
    norms = new float[padded];
    units = new float[padded];
    errors = new float[padded];
    lengths = new float[padded];
    Arrays.fill(norms, PADDING_NORM);
    Parallel.each(
        (k - 1) / BATCH + 1,
        batch -> {
          int first = batch * BATCH;
          Codes codes =
              lens.code(
                  centers.select(Arrays.copyOfRange(order, first, Math.min(k, first + BATCH))),
                  kernel);
          for (int index = 0; index < codes.norms.length; index++) {
            lay(codes, index, first + index);
          }
        });
  }

  private void lay(Codes codes, int index, int place) {
    int panel = kernel.panel();
    int at = 2 * ((place - place % panel) * codes.width + place % panel);
    for (int word = 0; word < codes.width; word++, at += 2 * panel) {
      int pair = codes.words[index * codes.width + word];
      panels[at] = (short) pair;
      panels[at + 1] = (short) (pair >> Short.SIZE);
    }
    norms[place] = codes.norms[index];
    units[place] = -2 * codes.units[index];
    errors[place] = -2 * codes.errors[index];
    lengths[place] = -2 * codes.lengths[index];
  }
}
