package dev.covey.core.internal.centers;

import dev.covey.core.internal.block.DenseBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows and centres into {@link Codes}, whose products bound their distances from below. Any
 * lens gives true bounds; one that suits the rows gives tight ones.
 *
 * <p>With axes, a row is coded as its coordinates along them, and the length of what they leave of
 * it. The product of two such lengths is at least that of the parts that they stand for.
 */
final class Lens implements Serializable {
  /** How many typical distances from the origin a {@link DatedBounds bound} can hold. */
  private static final double RANGE = 3;

  final Centering centering;

  /** The steps of a bound in one unit of the rows. */
  final double steps;

  /** Orthogonal and of unit length, or zero; end to end. */
  private final float[] axes;

  private final int axisCount;

  /** The share of the two norms by which rounding can move a score. */
  private final float slack;

  private transient volatile @Nullable Panels laidOut;

  private Lens(Centering centering, double steps, float[] axes) {
    this.centering = centering;
    this.steps = steps;
    this.axes = axes;
    axisCount = axes.length / centering.dimension;
    slack = (float) ((2 + 3 * Math.sqrt(axisCount)) * (centering.dimension + 32) * 0x1p-24);
  }

  /** A lens without axes, around the nearer rows of a few, so that no wild one decides it. */
  static Lens around(DenseBlock rows) {
    double[] origin = rows.mean();
    for (int round = 0; round < 2; round++) {
      double[] squares = squares(rows, origin);
      double far = 4 * median(squares);
      origin =
          rows.mean(IntStream.range(0, rows.rows()).filter(row -> squares[row] <= far).toArray());
    }
    double typical = median(squares(rows, origin));
    Centering centering = new Centering(origin, typical);
    return new Lens(
        centering,
        DatedBounds.MOST_STEPS / RANGE / Math.max(Math.sqrt(typical), 0.25 / centering.scale),
        new float[0]);
  }

  /** This lens with about the leading principal axes of some rows. */
  Lens along(DenseBlock rows, int count) {
    return new Lens(
        centering, steps, LeadingAxes.of(load(rows, 0, rows.rows()), centering.dimension, count));
  }

  boolean projects() {
    return axisCount > 0;
  }

  /** The words of a code. */
  int width() {
    return projects() ? axisCount / 2 + 1 : (centering.dimension + 1) / 2;
  }

  Codes code(DenseBlock block, CodeKernel kernel) {
    int dimension = centering.dimension;
    Codes codes = new Codes(block.rows(), width());
    if (!projects()) {
      float[] values = new float[2 * width()];
      for (int row = 0; row < block.rows(); row++) {
        codeWhole(block, row, kernel, values, codes);
      }
      return codes;
    }
    int stride = 2 * width();
    int step = Math.max(4, (1 << 15) / dimension / 4 * 4);
    for (int first = 0; first < block.rows(); first += step) {
      int count = Math.min(step, block.rows() - first);
      float[] values = load(block, first, count);
      float[] along = panels().times(values, count, stride);
      for (int row = 0; row < count; row++) {
        float norm = ScoreKernel.BEST.squaredLength(values, row * dimension, (row + 1) * dimension);
        float covered = ScoreKernel.BEST.squaredLength(along, row * stride, (row + 1) * stride);
        along[row * stride + axisCount] =
            (float) Math.sqrt(Math.max(0, norm * (1 + slack) - covered));
        codes.put(kernel, first + row, along, row * stride, (1 - slack) * norm);
      }
    }
    return codes;
  }

  /** Codes one row without axes. The scratch holds twice {@link #width} values. */
  void codeWhole(DenseBlock block, int row, CodeKernel kernel, float[] scratch, Codes codes) {
    centering.load(ScoreKernel.BEST, block, row, scratch, 0);
    float norm = ScoreKernel.BEST.squaredLength(scratch, 0, centering.dimension);
    codes.put(kernel, row, scratch, 0, (1 - slack) * norm);
  }

  private Panels panels() {
    Panels panels = laidOut;
    if (panels == null) {
      panels = Panels.of(axes, axisCount, centering.dimension, centering.dimension, 1);
      laidOut = panels;
    }
    return panels;
  }

  private float[] load(DenseBlock block, int first, int count) {
    float[] values = new float[count * centering.dimension];
    for (int row = 0; row < count; row++) {
      centering.load(ScoreKernel.BEST, block, first + row, values, row * centering.dimension);
    }
    return values;
  }

  private static double[] squares(DenseBlock rows, double[] origin) {
    return IntStream.range(0, rows.rows())
        .mapToDouble(row -> SquaredDistance.toPoint(rows, row, origin, 0))
        .toArray();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
