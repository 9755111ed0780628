package dev.covey.core.internal.methods.soft;

/**
 * The layout of a lower triangular matrix for the kernels: panels of four rows, each running to the
 * end of its diagonal block and stored column by column, so that a kernel reads it in order.
 */
public final class Panels {
  /** The rows in a panel. */
  static final int HEIGHT = 4;

  private Panels() {}

  /** The number of doubles that hold a triangle of this order. */
  public static long size(int order) {
    long panels = Tile.padded(order) / HEIGHT;
    return HEIGHT * HEIGHT * panels * (panels + 1) / 2;
  }

  /** The place of an entry on or below the diagonal. */
  public static int index(int row, int column) {
    int panel = row / HEIGHT;
    return HEIGHT * HEIGHT / 2 * panel * (panel + 1) + HEIGHT * column + row % HEIGHT;
  }
}
