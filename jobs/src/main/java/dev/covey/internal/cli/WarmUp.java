package dev.covey.internal.cli;

import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.profile.Profile;
import java.io.File;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Has the kernels compiled while Spark starts, by clustering a few made-up rows on another core.
 */
final class WarmUp {
  /** A smaller input is done before the compiled kernels would pay. */
  private static final long LEAST_INPUT_BYTES = 2 << 20;

  private static final int ROWS = 1024;

  /** Whole vectors and a rest, so that the compiler sees every loop. */
  private static final int FEATURES = 19;

  private WarmUp() {}

  /** Starts, if this JVM will run the tasks and the input is not known to be small. */
  static void start(String input, Consumer<double[][]> method) {
    File file = new File(input);
    if (!Sessions.embedded() || (file.isFile() && file.length() < LEAST_INPUT_BYTES)) {
      return;
    }
    Thread thread = new Thread(() -> run(method), "covey-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run(Consumer<double[][]> method) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[ROWS][FEATURES];
    for (double[] row : rows) {
      Arrays.setAll(row, feature -> (float) random.nextGaussian());
    }
    Points points = LocalPoints.of(rows);
    for (int pass = 0; pass < 4; pass++) {
      Profile.of(points);
    }
    method.accept(rows);
  }
}
