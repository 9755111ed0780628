package dev.covey.core.internal.spectral;

import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Gaussian affinities of a sample, without the diagonal and without those too small to matter.
 * Narrow widths, which need many products with the matrix, thus have sparse matrices.
 */
final class Affinities {
  /** How many vectors one sweep over the matrix multiplies. */
  static final int PANEL = 8;

  /** Affinities below e^-20, or 2e-9, are dropped: rows more than 6.3 widths apart. */
  private static final int CUTOFF = 20;

  private static final int STEPS = 64;
  private static final double[] DECAY =
      IntStream.rangeClosed(0, CUTOFF * STEPS)
          .mapToDouble(step -> StrictMath.exp(-(double) step / STEPS))
          .toArray();
  private static final int PARALLEL_ENTRIES = 50_000;
  private static final int BAND = 64;

  private final int[][] columns;
  private final float[][] values;
  private final long entries;

  Affinities(Sample sample, double sigma) {
    int size = sample.size();
    columns = new int[size][];
    values = new float[size][];
    int[] every = IntStream.range(0, size).toArray();
    AllPairs.whole(sample, (row, distances) -> store(row, distances, sigma, every));
    entries = Arrays.stream(values).mapToLong(row -> row.length).sum();
  }

  /** A row that is more than half full is stored whole, and shares its list of columns. */
  private void store(int row, double[] distances, double sigma, int[] every) {
    double reach = sigma * Math.sqrt(2 * CUTOFF);
    distances[row] = Double.NaN;
    int count = 0;
    for (double distance : distances) {
      count += distance < reach ? 1 : 0;
    }
    boolean whole = 2 * count > every.length;
    int[] kept = whole ? every : new int[count];
    float[] affinities = new float[kept.length];
    int filled = 0;
    for (int column = 0; column < every.length; column++) {
      if (distances[column] < reach) {
        double widths = distances[column] / sigma;
        affinities[whole ? column : filled] = (float) decay(widths * widths / 2);
        if (!whole) {
          kept[filled++] = column;
        }
      }
    }
    columns[row] = kept;
    values[row] = affinities;
  }

  /** e^-x to nine digits, quickly and with the same bits on every machine. */
  private static double decay(double x) {
    int step = (int) (x * STEPS);
    double rest = x - (double) step / STEPS;
    return DECAY[step] * (1 - rest * (1 - rest * (0.5 - rest * (1.0 / 6))));
  }

  int size() {
    return values.length;
  }

  /** The number of stored values, to which the cost of a product is proportional. */
  long entries() {
    return entries;
  }

  /** Numbers the connected components among the included rows; the others get -1. */
  int[] components(boolean[] included) {
    int[] components = new int[size()];
    Arrays.fill(components, -1);
    int[] queue = new int[size()];
    int queued = 0;
    int count = 0;
    for (int start = 0; start < queue.length; start++) {
      if (included[start] && components[start] < 0) {
        components[start] = count++;
        int next = queued;
        queue[queued++] = start;
        for (; next < queued && queued < queue.length; next++) {
          int row = queue[next];
          for (int at = 0; at < values[row].length; at++) {
            int other = columns[row][at];
            if (components[other] < 0 && included[other] && values[row][at] > 0) {
              components[other] = components[start];
              queue[queued++] = other;
            }
          }
        }
      }
    }
    return components;
  }

  /** For each row, its affinities times the weights of the other rows, added up. */
  double[] sums(double[] weights) {
    double[] panel = new double[size() * PANEL];
    IntStream.range(0, size()).forEach(row -> panel[row * PANEL] = weights[row]);
    double[] product = times(panel);
    return IntStream.range(0, size()).mapToDouble(row -> product[row * PANEL]).toArray();
  }

  /** Multiplies {@link #PANEL} vectors, whose values are side by side for each row. */
  double[] times(double[] panel) {
    double[] product = new double[panel.length];
    IntStream bands = IntStream.range(0, (size() + BAND - 1) / BAND);
    (entries < PARALLEL_ENTRIES ? bands : bands.parallel())
        .forEach(
            band -> {
              for (int row = band * BAND; row < Math.min(size(), (band + 1) * BAND); row++) {
                multiply(columns[row], values[row], panel, product, row * PANEL);
              }
            });
    return product;
  }

  private static void multiply(int[] columns, float[] values, double[] x, double[] out, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double sum5 = 0;
    double sum6 = 0;
    double sum7 = 0;
    for (int at = 0; at < values.length; at++) {
      double value = values[at];
      int from = columns[at] * PANEL;
      sum0 += value * x[from];
      sum7 += value * x[from + 7];
      sum1 += value * x[from + 1];
      sum2 += value * x[from + 2];
      sum3 += value * x[from + 3];
      sum4 += value * x[from + 4];
      sum5 += value * x[from + 5];
      sum6 += value * x[from + 6];
    }
    out[to] = sum0;
    out[to + 1] = sum1;
    out[to + 2] = sum2;
    out[to + 3] = sum3;
    out[to + 4] = sum4;
    out[to + 5] = sum5;
    out[to + 6] = sum6;
    out[to + 7] = sum7;
  }
}
