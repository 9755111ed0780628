package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.internal.math.Ranks;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded data for the tests of the pairwise methods, and plain distances to check them by. */
final class Shapes {
  private Shapes() {}

  static double[][] line(double... values) {
    return Arrays.stream(values).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
  }

  /** Row i lies around centre i % k, and centres are {@code apart} from each other on an axis. */
  static double[][] blobs(Random random, int rows, int dimension, int k, double apart) {
    double[][] blobs = new double[rows][dimension];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(blobs[row], f -> random.nextGaussian());
      blobs[row][0] += apart * (row % k);
    }
    return blobs;
  }

  /** Row i lies on the ring of radius 1 + 2 (i % k). */
  static double[][] rings(Random random, int rows, int k) {
    double[][] rings = new double[rows][];
    for (int row = 0; row < rows; row++) {
      double angle = 2 * Math.PI * row / rows;
      double radius = 1 + 2 * (row % k) + 0.1 * random.nextGaussian();
      rings[row] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return rings;
  }

  static double[][] shuffled(double[][] rows, Random random) {
    double[][] copy = rows.clone();
    Collections.shuffle(Arrays.asList(copy), random);
    return copy;
  }

  /** Each row as many times as its weight says. */
  static double[][] copies(double[][] rows, double[] weights) {
    return IntStream.range(0, rows.length)
        .boxed()
        .flatMap(row -> Collections.nCopies((int) weights[row], rows[row]).stream())
        .toArray(double[][]::new);
  }

  static double euclidean(double[] a, double[] b) {
    double sum = 0;
    for (int f = 0; f < a.length; f++) {
      sum += (a[f] - b[f]) * (a[f] - b[f]);
    }
    return Math.sqrt(sum);
  }

  static double[][] table(double[][] rows) {
    return Arrays.stream(rows)
        .map(a -> Arrays.stream(rows).mapToDouble(b -> euclidean(a, b)).toArray())
        .toArray(double[][]::new);
  }

  static void assertRecovers(int[] labels, int rows, int k) {
    assertThat(Ranks.byAppearance(Arrays.copyOf(labels, rows)))
        .isEqualTo(IntStream.range(0, rows).map(row -> row % k).toArray());
  }
}
