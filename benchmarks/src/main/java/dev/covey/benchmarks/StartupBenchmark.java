package dev.covey.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

/** Old Faithful from a cold start, beside a bare Spark session that only copies the file. */
public final class StartupBenchmark {
  private static final String INPUT = "examples/faithful.csv";
  private static final int RUNS = 3;

  private StartupBenchmark() {}

  public static void main(String[] args) throws IOException {
    // The launcher's first run builds, and records its class archive.
    covey();
    double[] covey = new double[RUNS];
    double[] bare = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      covey[run] = covey();
      long start = System.nanoTime();
      Bench.fork("2g", BareSpark.class, Bench.scratch("bare" + run));
      bare[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(covey);
    Arrays.sort(bare);
    Bench.header("Old Faithful, median of " + RUNS, "Covey s", "bare Spark s", "ratio");
    Bench.row(
        "k 2, with the report", covey[RUNS / 2], bare[RUNS / 2], bare[RUNS / 2] / covey[RUNS / 2]);
  }

  private static double covey() throws IOException {
    Path output = Bench.scratch("covey");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(
                "submit-scripts/covey",
                "kmeans",
                "--input",
                INPUT,
                "--k",
                "2",
                "--output",
                output.toString(),
                "--overwrite")
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(printed);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Runs in a JVM of its own. */
  public static final class BareSpark {
    private BareSpark() {}

    public static void main(String[] args) {
      SparkSession spark = Bench.spark();
      spark.read().option("header", true).csv(INPUT).write().option("header", true).csv(args[0]);
      spark.stop();
    }
  }
}
