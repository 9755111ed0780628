package dev.covey.core.internal.centers;

/** Vectors of floats, laid out for a {@link ScoreKernel} to multiply rows by. */
class Panels {
  final ScoreKernel kernel;
  final int dimension;
  final int padded;

  /** Panel by panel, then feature by feature, then vector. */
  final float[] coefficients;

  /** What is added to each vector's products. */
  final float[] norms;

  private final int count;

  Panels(ScoreKernel kernel, int count, int dimension) {
    this.kernel = kernel;
    this.count = count;
    this.dimension = dimension;
    padded = roundUp(count, kernel.panel());
    coefficients = new float[padded * dimension];
    norms = new float[padded];
  }

  /** Feature f of vector v is read from {@code v * vectorStep + f * featureStep}. */
  static Panels of(float[] values, int count, int vectorStep, int dimension, int featureStep) {
    Panels panels = new Panels(ScoreKernel.BEST, count, dimension);
    int panel = panels.kernel.panel();
    for (int vector = 0; vector < count; vector++) {
      int start = panels.start(vector);
      for (int feature = 0; feature < dimension; feature++) {
        panels.coefficients[start + feature * panel] =
            values[vector * vectorStep + feature * featureStep];
      }
    }
    return panels;
  }

  final int start(int vector) {
    int lane = vector % kernel.panel();
    return (vector - lane) * dimension + lane;
  }

  /** The products of so many rows with every vector. Those of row r begin at {@code r * stride}. */
  final float[] times(float[] rows, int rowCount, int stride) {
    float[] products = new float[rowCount * stride];
    float[] scores = new float[ScoreKernel.ROWS * ScoreKernel.SECTION];
    int[] starts = new int[ScoreKernel.ROWS];
    for (int place = 0; place < count; place += kernel.panel()) {
      int width = Math.min(kernel.panel(), count - place);
      for (int first = 0; first < rowCount; first += starts.length) {
        for (int row = 0; row < starts.length; row++) {
          starts[row] = Math.min(first + row, rowCount - 1) * dimension;
        }
        kernel.score(rows, starts, this, place, scores, 0);
        for (int row = 0; row < Math.min(starts.length, rowCount - first); row++) {
          System.arraycopy(
              scores, row * ScoreKernel.SECTION, products, (first + row) * stride + place, width);
        }
      }
    }
    return products;
  }

  static int roundUp(int value, int step) {
    return (value + step - 1) / step * step;
  }
}
