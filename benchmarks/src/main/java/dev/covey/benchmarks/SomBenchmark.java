package dev.covey.benchmarks;

import dev.covey.core.SomOptions;
import dev.covey.spark.Som;
import dev.covey.spark.SomModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The self-organising map beside R's kohonen on the same grid, each with its default schedule. */
public final class SomBenchmark {
  private SomBenchmark() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Bench.spark();
    Bench.header(
        "data",
        "grid",
        "program",
        "quantization error",
        "Covey / this",
        "topographic error",
        "seconds");
    measure(spark, "plane", Datasets.blobs(20_000, 2, 200, 1000, 20), SomOptions.of(15, 10));
    measure(spark, "blobs", Datasets.blobs(20_000, 16, 30, 10, 1), SomOptions.defaults());
    measure(spark, "fashion", Arrays.copyOf(Datasets.fashionMnist(), 2000), SomOptions.of(8, 8));
    spark.stop();
  }

  private static void measure(SparkSession spark, String name, double[][] rows, SomOptions options)
      throws IOException {
    Dataset<Row> table = spark.read().parquet(Datasets.parquet(spark, name, rows));
    // The first fit gives the errors, and leaves the second with compiled code.
    SomModel model = Som.fit(table, options);
    double seconds = Bench.seconds(() -> Som.fit(table, options));
    Bench.Figures peer =
        Bench.peer(
            "som.R",
            Bench.writeDoubles(name, rows),
            rows[0].length,
            options.columns(),
            options.rows());
    String data = String.format(Locale.ROOT, "%s %,d x %d", name, rows.length, rows[0].length);
    String grid = options.columns() + "x" + options.rows();
    double ours = model.quantizationError();
    Bench.row(data, grid, "Covey", precise(ours), "", precise(model.topographicError()), seconds);
    for (String mode : List.of("online", "batch")) {
      double theirs = peer.get(mode + "-quantization");
      Bench.row(
          "",
          "",
          "kohonen " + mode,
          precise(theirs),
          precise(ours / theirs),
          precise(peer.get(mode + "-topographic")),
          peer.get(mode));
    }
  }

  private static String precise(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
