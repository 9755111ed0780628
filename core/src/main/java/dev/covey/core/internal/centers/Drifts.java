package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Parallel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far each centre is from where it stood in each of the last few passes. */
public final class Drifts implements Serializable {
  public static final int MOST_AGE = CodeKernel.DATES - 1;

  private final boolean[] changed;
  private final double[][] byAge;
  private final int mostAge;
  private transient short @Nullable [][] ofGroups;

  /**
   * Measures them.
   *
   * @param earlier the centres of the last pass, then of the one before it, and so on
   * @param mostAge the most of those that this fit ever keeps
   */
  public Drifts(Block centers, List<Block> earlier, int mostAge) {
    this.mostAge = mostAge;
    changed = new boolean[centers.rows()];
    for (int center = 0; center < changed.length; center++) {
      int from = centers.start(center);
      int to = centers.start(center + 1);
      changed[center] =
          !Arrays.equals(centers.values(), from, to, earlier.get(0).values(), from, to);
    }
    byAge = new double[earlier.size()][centers.rows()];
    Parallel.each(
        earlier.size(),
        age -> {
          for (int center = 0; center < centers.rows(); center++) {
            byAge[age][center] =
                Math.sqrt(SquaredDistance.between(earlier.get(age), center, centers, center));
          }
        });
  }

  int mostAge() {
    return mostAge;
  }

  /** Whether a centre has changed at all since the last pass. */
  boolean lately(int center) {
    return changed[center];
  }

  /** For each group and age, the farthest that one of its centres went, in the steps of a bound. */
  synchronized short[][] ofGroups(CodedSearch now) {
    if (ofGroups == null) {
      CodedCenters centers = now.coded();
      ofGroups = new short[centers.groups][CodeKernel.DATES];
      for (int age = 1; age <= byAge.length; age++) {
        for (int center = 0; center < changed.length; center++) {
          short[] line = ofGroups[centers.placeOf[center] / centers.groupSize];
          line[age] =
              (short)
                  Math.max(line[age], DatedBounds.above(byAge[age - 1][center] * now.lens().steps));
        }
      }
    }
    return ofGroups;
  }
}
