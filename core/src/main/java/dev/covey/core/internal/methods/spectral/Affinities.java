package dev.covey.core.internal.methods.spectral;

import dev.covey.core.internal.pairwise.AllPairs;
import dev.covey.core.internal.pairwise.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Gaussian affinities of a sample, without the diagonal and without those too small to matter.
 * Narrow widths, which need many products with the matrix, thus have sparse matrices.
 */
final class Affinities {
  /** Affinities below e^-20, or 2e-9, are dropped: rows more than 6.3 widths apart. */
  private static final int CUTOFF = 20;

  private static final int STEPS = 64;
  private static final double[] DECAY =
      IntStream.rangeClosed(0, CUTOFF * STEPS)
          .mapToDouble(step -> StrictMath.exp(-(double) step / STEPS))
          .toArray();

  /** A matrix with more than this share of its cells is quicker to multiply with all of them. */
  private static final double DENSE_FROM = 0.5;

  private final int[][] columns;
  private final float[][] values;
  private final long entries;

  Affinities(Sample sample, double sigma) {
    int size = sample.size();
    columns = new int[size][];
    values = new float[size][];
    int[] every = IntStream.range(0, size).toArray();
    AllPairs.whole(sample, (row, distances) -> store(row, distances, sigma, every));
    long stored = Arrays.stream(values).mapToLong(row -> row.length).sum();
    long cells = (long) size * size;
    entries = DENSE_FROM * cells < stored ? cells : stored;
    if (dense()) {
      IntStream.range(0, size)
          .filter(row -> values[row].length < size)
          .forEach(row -> fill(row, every));
    }
  }

  private void fill(int row, int[] every) {
    float[] whole = new float[every.length];
    for (int at = 0; at < values[row].length; at++) {
      whole[columns[row][at]] = values[row][at];
    }
    columns[row] = every;
    values[row] = whole;
  }

  /** The distance from which rows have no affinity. */
  static double reach(double sigma) {
    return sigma * Math.sqrt(2 * CUTOFF);
  }

  /** A row that is more than half full is stored whole, and shares its list of columns. */
  private void store(int row, double[] distances, double sigma, int[] every) {
    double reach = reach(sigma);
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
    return times(new double[][] {weights})[0];
  }

  double[][] times(double[][] vectors) {
    return dense() ? Products.dense(values, vectors) : Products.sparse(columns, values, vectors);
  }

  private boolean dense() {
    return entries == (long) size() * size();
  }
}
