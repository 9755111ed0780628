package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.local.LocalKMeans;
import dev.covey.internal.support.Json;
import dev.covey.spark.KMeans;
import dev.covey.spark.KMeansModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** k-means without Spark beside the same fit on a warm local Spark, each the median of three. */
public final class LocalBenchmark {
  private LocalBenchmark() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Bench.spark();
    Bench.header("20 iterations", "LocalKMeans s", "Spark, seed and fit s", "Spark, whole call s");
    for (String name : args.length == 0 ? List.of("fashion", "blobs", "plane") : List.of(args)) {
      double[][] rows = Datasets.named(name);
      KMeansOptions options =
          KMeansOptions.of(name.equals("fashion") ? 100 : 256)
              .withInit(Init.RANDOM)
              .withMaxIterations(20)
              .withTolerance(0);
      Dataset<Row> table = spark.read().parquet(Datasets.parquet(spark, name, rows));
      List<Double> fits = new ArrayList<>();
      KMeans.fit(table, options);
      double whole =
          Bench.median(() -> Bench.seconds(() -> fits.add(fitSeconds(KMeans.fit(table, options)))));
      double local = Bench.median(() -> Bench.seconds(() -> LocalKMeans.fit(rows, options)));
      Bench.row(name, local, fits.stream().sorted().toList().get(1), whole);
    }
    spark.stop();
  }

  private static double fitSeconds(KMeansModel model) {
    try {
      JsonNode seconds =
          Json.parse(model.summaryJson().getBytes(StandardCharsets.UTF_8)).required("seconds");
      return seconds.required("seed").asDouble() + seconds.required("fit").asDouble();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
