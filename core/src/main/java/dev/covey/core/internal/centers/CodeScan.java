package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.util.Arrays;

/**
 * One search of a block among many centres. Codes rule out nearly every centre, group by group, and
 * the few that they leave are measured, in doubles where that is close, so the result is exact. A
 * single probe's square is only what the {@link Gauge} says that it is at most.
 */
final class CodeScan {
  private static final int ROWS = CodeKernel.ROWS;
  private static final int SECTION = CodeKernel.SECTION;

  /** Beyond any real score, and short of those of the padding. */
  private static final int BOUNDLESS = Float.floatToRawIntBits(1e36f);

  /** Covers what scores lose to underflow. */
  private static final double TINY = 1e-24;

  /** The pairs of a row and a centre that were scored, and those that were measured. */
  long scored;

  long measured;

  private final CodedSearch exact;
  private final CodedCenters centers;
  private final double scale;
  private final DenseBlock block;
  private final RowCodes rowCodes;
  private final Codes codes;
  private final Probes probes;
  private final DatedBounds bounds;

  /** For each row, the bits of the score above which a centre cannot get into its list. */
  private final int[] reach;

  private final int[] listed;

  /** For each listed row, the bits of the lowest score that its bound has to cover. */
  private final int[] keys;

  private final int[] starts = new int[ROWS];
  private final int[] halves = new int[ROWS * SECTION];
  private final int[] sums = new int[ROWS * SECTION];
  private final float[] scores = new float[SECTION];

  CodeScan(
      CodedSearch exact, DenseBlock block, RowCodes rowCodes, Probes probes, DatedBounds bounds) {
    this.exact = exact;
    this.block = block;
    this.rowCodes = rowCodes;
    codes = rowCodes.codes;
    this.probes = probes;
    this.bounds = bounds;
    centers = exact.coded();
    scale = exact.lens().centering.scale;
    reach = new int[block.rows()];
    listed = new int[block.rows() + ROWS];
    keys = new int[Panels.roundUp(block.rows(), centers.kernel.panel())];
    Arrays.fill(sums, CodeKernel.EMPTY_SUM);
  }

  /** Sets every bound, and fills the empty lists with the centres that look best. */
  void survey() {
    int count = probes.count();
    Probes likely = Probes.empty(block.rows(), count);
    Arrays.setAll(listed, row -> row < block.rows() ? row : 0);
    rowCodes.make(listed, block.rows());
    for (int group = 0; group < centers.groups; group++) {
      for (int from = 0; from < block.rows(); from += ROWS) {
        survey(group, from, likely);
      }
      bounds.renew(centers.kernel, group, listed, block.rows(), keys);
    }
    for (int at = 0; at < likely.centers().length; at++) {
      int place = likely.centers()[at];
      if (place < centers.order.length) {
        int center = centers.order[place];
        probes.offer(
            at / count,
            center,
            count > 1 ? exact.squaredDistance(block, at / count, center) : measure(at, center));
      }
    }
  }

  private void survey(int group, int from, Probes likely) {
    int place = group * centers.groupSize;
    int size = multiply(place, from);
    for (int row = from; row < Math.min(block.rows(), from + ROWS); row++) {
      int key =
          centers.kernel.score(
              halves, sums, (row - from) * SECTION, size, codes, row, centers, place, scores);
      keys[row] = key;
      if (key < likely.last(row)) {
        likely.offer(row, place + (key & SECTION - 1), key);
      }
    }
  }

  /** Makes the lists exact. What they hold must have been measured against these centres. */
  void settle() {
    short[] limits = new short[block.rows()];
    for (int row = 0; row < limits.length; row++) {
      reach[row] = scoreAbove(probes.last(row));
      limits[row] = bounds.limit(probes.last(row));
    }
    short[] marks = new short[limits.length];
    for (int group = 0; group < centers.groups; group++) {
      int count = bounds.listOpen(centers.kernel, group, limits, marks, listed);
      rowCodes.make(listed, count);
      Arrays.fill(listed, count, count + ROWS, 0);
      for (int from = 0; from < count; from += ROWS) {
        settle(group, from, Math.min(ROWS, count - from));
      }
      bounds.renew(centers.kernel, group, listed, count, keys);
    }
  }

  private void settle(int group, int from, int count) {
    int place = group * centers.groupSize;
    int size = multiply(place, from);
    for (int line = 0; line < count; line++) {
      int row = listed[from + line];
      int lowest =
          centers.kernel.score(
                  halves, sums, line * SECTION, size, codes, row, centers, place, scores)
              & -SECTION;
      keys[from + line] = lowest > reach[row] ? lowest : contest(row, place, size);
    }
  }

  /**
   * Measures the centres of a group that are within reach, and returns a score below all but the
   * row's nearest.
   */
  private int contest(int row, int place, int size) {
    int others = BOUNDLESS;
    for (int lane = 0; lane < size; lane++) {
      int score = Float.floatToRawIntBits(scores[lane]);
      if (score <= reach[row]) {
        int center = centers.order[place + lane];
        score =
            probes.holds(row, center)
                ? BOUNDLESS
                : scoreBelow(probes.count() > 1 ? offer(row, center) : challenge(row, center));
      }
      others = Math.min(others, score);
    }
    return others;
  }

  /** Returns at most the centre's squared distance. */
  private double offer(int row, int center) {
    double atLeast = centers.gauge.atLeast(block, row, measure(row, center), center);
    if (atLeast <= probes.last(row)) {
      probes.offer(row, center, exact.squaredDistance(block, row, center));
      reach[row] = scoreAbove(probes.last(row));
    }
    return atLeast;
  }

  /** Returns the squared distance that the bound of the centre's group has to cover from now on. */
  private double challenge(int row, int center) {
    int holder = probes.centers()[row];
    double atMost = measure(row, center);
    double atLeast = centers.gauge.atLeast(block, row, atMost, center);
    if (atLeast > probes.last(row)) {
      return atLeast;
    }
    double held = centers.gauge.atLeast(block, row, probes.last(row), holder);
    if (atMost >= held && !isNearer(row, center, holder)) {
      return atLeast;
    }
    probes.centers()[row] = center;
    probes.squares()[row] = atMost;
    reach[row] = scoreAbove(atMost);
    int itsGroup = centers.placeOf[holder] / centers.groupSize;
    bounds.include(itsGroup, row, held);
    return itsGroup == centers.placeOf[center] / centers.groupSize
        ? held
        : Double.POSITIVE_INFINITY;
  }

  private boolean isNearer(int row, int center, int than) {
    double square = exact.squaredDistance(block, row, center);
    double other = exact.squaredDistance(block, row, than);
    return square < other || (square == other && center < than);
  }

  /** Leaves the products of the next listed rows with a group, and returns the group's size. */
  private int multiply(int place, int from) {
    int size = Math.min(centers.groupSize, centers.padded - place);
    scored += ROWS * size;
    for (int line = 0; line < ROWS; line++) {
      starts[line] = listed[from + line] * codes.width;
    }
    for (int first = 0; first < codes.width; first += CodeKernel.STRETCH) {
      if (first > 0) {
        carry(first == CodeKernel.STRETCH, size);
      }
      int end = Math.min(codes.width, first + CodeKernel.STRETCH);
      for (int at = 0; at < size; at += centers.kernel.panel()) {
        centers.kernel.multiply(
            codes.words,
            starts,
            first,
            end,
            centers.panels,
            2 * (place + at) * codes.width,
            halves,
            at);
      }
    }
    return size;
  }

  private void carry(boolean afresh, int size) {
    for (int line = 0; line < ROWS * SECTION; line += SECTION) {
      if (afresh) {
        Arrays.fill(sums, line, line + size, CodeKernel.EMPTY_SUM);
      }
      centers.kernel.widen(halves, line, size, sums);
    }
  }

  private double measure(int row, int center) {
    measured++;
    return centers.gauge.atMost(block, row, center);
  }

  private int scoreAbove(double square) {
    return Math.min(
        BOUNDLESS, Float.floatToRawIntBits((float) (square * scale * scale * (1 + 1e-6) + TINY)));
  }

  private int scoreBelow(double square) {
    return Math.min(
        BOUNDLESS, Float.floatToRawIntBits((float) (square * scale * scale * (1 - 1e-6))));
  }
}
