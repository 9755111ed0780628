package dev.covey.core.internal.metric;

import dev.covey.core.Dissimilarity;
import dev.covey.core.InvalidInputException;
import java.util.Arrays;

/** A caller's own dissimilarity, whose every answer is checked. */
final class CustomTargets implements DenseTargets {
  private static final int TILE = 256;

  private final Dissimilarity dissimilarity;
  private final double[][] rows;

  CustomTargets(Dissimilarity dissimilarity, double[][] rows) {
    this.dissimilarity = dissimilarity;
    this.rows = rows.clone();
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public int tile() {
    return TILE;
  }

  @Override
  public void move(int from, int to) {
    rows[to] = rows[from];
  }

  @Override
  public void distances(double[] row, int from, int to, double[] out) {
    for (int j = from; j < to; j++) {
      out[j] = between(row, rows[j]);
    }
  }

  /** Asks in one fixed order, since the last bit of a sum can depend on which row comes first. */
  private double between(double[] a, double[] b) {
    int order = Arrays.compare(a, b);
    if (order == 0) {
      return 0;
    }
    double value = order < 0 ? dissimilarity.between(a, b) : dissimilarity.between(b, a);
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new InvalidInputException(
          "The dissimilarity returned %s for the rows %s and %s. It must be finite and not negative."
              .formatted(value, Arrays.toString(a), Arrays.toString(b)));
    }
    return value;
  }
}
