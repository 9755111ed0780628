package dev.covey.core.internal.metric;

/** Precomputed dissimilarities: a row holds its distances, and a target is one of the columns. */
final class TableTargets implements DenseTargets {
  private final int[] columns;

  TableTargets(int[] columns) {
    this.columns = columns;
  }

  @Override
  public int size() {
    return columns.length;
  }

  @Override
  public int tile() {
    return Math.max(1, columns.length);
  }

  @Override
  public void move(int from, int to) {
    columns[to] = columns[from];
  }

  @Override
  public void distances(double[] row, int from, int to, double[] out) {
    for (int j = from; j < to; j++) {
      out[j] = row[columns[j]];
    }
  }
}
