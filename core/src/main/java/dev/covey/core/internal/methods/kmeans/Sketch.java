package dev.covey.core.internal.methods.kmeans;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.centers.FloatBounds;

/** The rows of a dense block on a frame's grid. It only screens: doubles settle what is close. */
public final class Sketch {
  private final SketchKernel kernel;
  private final int wordsPerRow;
  private final long[] words;

  /** The rows that lie outside the frame, of which the sketch says nothing. */
  private final boolean[] strays;

  private final double unit;
  private final double rounding;
  private final double slack;

  public Sketch(Frame frame, Block block) {
    this(frame, block, SketchKernel.BEST);
  }

  Sketch(Frame frame, Block block, SketchKernel kernel) {
    this.kernel = kernel;
    int dimension = block.dimension();
    wordsPerRow = (dimension + SketchKernel.GROUP - 1) / SketchKernel.GROUP * SketchKernel.WORDS;
    words = new long[block.rows() * wordsPerRow];
    strays = new boolean[block.rows()];
    for (int row = 0; row < strays.length; row++) {
      strays[row] =
          kernel.pack(frame, block.values(), block.start(row), 0, words, row * wordsPerRow) != 0;
    }
    unit = 1 / frame.scale();
    // Each of two rows is off by half a step in every feature, and their sum is taken in floats.
    rounding = 1.001 * Math.sqrt(dimension) * unit;
    slack = (dimension + 64) * 0x1p-24;
  }

  /** About the distance from a row to one of another sketch on this frame; NaN if unknown. */
  public double estimate(int row, Sketch other, int otherRow) {
    return strays[row] || other.strays[otherRow]
        ? Double.NaN
        : unit
            * Math.sqrt(
                kernel.squaredSteps(
                    words, row * wordsPerRow, other.words, otherRow * wordsPerRow, wordsPerRow));
  }

  public float atLeast(double estimate) {
    return FloatBounds.below(estimate * (1 - slack) - rounding);
  }
}
