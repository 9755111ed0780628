package dev.covey.core.internal.methods.soft;

import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded data for the tests of mixtures, fuzzy c-means and quality measures. */
public final class Clouds {
  private Clouds() {}

  /**
   * Row i is unit Gaussian noise about centre {@code i % k}; centres are {@code apart} or so apart.
   */
  public static double[][] of(long seed, int rows, int dimension, int k, double apart) {
    Random random = new Random(seed);
    double[][] centers = new double[k][dimension];
    for (double[] center : centers) {
      Arrays.setAll(center, feature -> apart * random.nextGaussian());
    }
    double[][] cloud = new double[rows][dimension];
    for (int row = 0; row < rows; row++) {
      double[] center = centers[row % k];
      Arrays.setAll(cloud[row], feature -> center[feature] + random.nextGaussian());
    }
    return cloud;
  }

  /** Rows of one feature. */
  public static double[][] line(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  /** Whole weights from 0 to 3, the first few of them positive. */
  public static double[] weights(long seed, int rows) {
    Random random = new Random(seed);
    return IntStream.range(0, rows).mapToDouble(row -> row < 8 ? 1 : random.nextInt(4)).toArray();
  }

  /** Each row as often as its weight says. */
  public static double[][] copies(double[][] rows, double[] weights) {
    return IntStream.range(0, rows.length)
        .boxed()
        .flatMap(row -> Collections.nCopies((int) weights[row], rows[row]).stream())
        .toArray(double[][]::new);
  }

  /** The rows with a constant, a copy of the first feature and three one-hot features added. */
  public static double[][] awkward(double[][] rows) {
    double[][] wider = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      int dimension = rows[row].length;
      wider[row] = Arrays.copyOf(rows[row], dimension + 5);
      wider[row][dimension] = 0.1;
      wider[row][dimension + 1] = rows[row][0];
      wider[row][dimension + 2 + row % 3] = 1;
    }
    return wider;
  }

  public static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Runs fits for a few rounds, then restores that state into fresh ones at their start. */
  public static Loop[] interruptedAndResumed(int round) {
    List<double[][]> saved = new ArrayList<>();
    Loop.Observer saving =
        new Loop.Observer() {
          @Override
          public void advanced(int now, List<? extends Iterative<?>> fits) {
            if (now == round) {
              fits.forEach(fit -> saved.add(fit.state()));
            }
          }
        };
    Loop.Observer restoring =
        new Loop.Observer() {
          @Override
          public void starting(List<? extends Iterative<?>> fits) {
            IntStream.range(0, fits.size()).forEach(at -> fits.get(at).restore(saved.get(at)));
          }
        };
    return new Loop[] {new Loop(saving), new Loop(restoring)};
  }
}
