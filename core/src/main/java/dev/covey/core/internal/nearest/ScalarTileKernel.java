package dev.covey.core.internal.nearest;

/** The kernel for a JVM without the Vector API. */
final class ScalarTileKernel implements TileKernel {
  private static final int WIDTH = 8;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void norms(float[] tile, int dimension, float factor, float[] norms) {
    for (int point = 0; point < WIDTH; point++) {
      float sum = 0;
      for (int feature = 0; feature < dimension; feature++) {
        sum += tile[feature * WIDTH + point] * tile[feature * WIDTH + point];
      }
      norms[point] = sum * factor;
    }
  }

  @Override
  public void score(
      float[] tile, float[] norms, FloatCenters centers, int from, int to, float[] scores) {
    float[] coefficients = centers.coefficients;
    int dimension = centers.dimension;
    for (int center = from; center < to; center += GROUP) {
      for (int point = 0; point < WIDTH; point++) {
        float first = norms[point] + centers.norms[center];
        float second = norms[point] + centers.norms[center + 1];
        float third = norms[point] + centers.norms[center + 2];
        float fourth = norms[point] + centers.norms[center + 3];
        for (int feature = 0; feature < dimension; feature++) {
          float value = tile[feature * WIDTH + point];
          int at = center * dimension + feature * GROUP;
          first += value * coefficients[at];
          second += value * coefficients[at + 1];
          third += value * coefficients[at + 2];
          fourth += value * coefficients[at + 3];
        }
        scores[center * WIDTH + point] = first;
        scores[(center + 1) * WIDTH + point] = second;
        scores[(center + 2) * WIDTH + point] = third;
        scores[(center + 3) * WIDTH + point] = fourth;
      }
    }
  }

  @Override
  public void select(float[] scores, int from, int to, int[] lowest, int[] runnerUp) {
    for (int point = 0; point < WIDTH; point++) {
      int best = Integer.MAX_VALUE;
      int next = Integer.MAX_VALUE;
      for (int center = from; center < to; center++) {
        int key =
            Float.floatToRawIntBits(scores[center * WIDTH + point]) & -CHUNK | (center - from);
        next = Math.min(next, Math.max(best, key));
        best = Math.min(best, key);
      }
      lowest[point] = best;
      runnerUp[point] = next;
    }
  }
}
