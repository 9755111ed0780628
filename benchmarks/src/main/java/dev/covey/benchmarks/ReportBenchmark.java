package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.cli.Main;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** The report's share of a whole default k-means run, from Parquet to the written output. */
public final class ReportBenchmark {
  private ReportBenchmark() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Bench.spark();
    // Without this, the first data set would also pay for loading and compiling the code.
    run(Datasets.parquet(spark, "warm-up", Datasets.blobs(50_000, 8, 10, 20, 1)), "warm-up", 10);
    Bench.header("data", "k", "rest of the run s", "report s", "report's share %", "report MB");
    for (String name : args.length == 0 ? List.of("fashion", "blobs", "plane") : List.of(args)) {
      int k = name.equals("fashion") ? 100 : 256;
      Path output = run(Datasets.parquet(spark, name, Datasets.named(name)), name, k);
      JsonNode seconds =
          Json.parse(Files.readAllBytes(output.resolve("summary.json"))).get("seconds");
      double total = 0;
      for (JsonNode phase : seconds) {
        total += phase.asDouble();
      }
      double report = seconds.get("report").asDouble();
      Bench.row(
          name,
          k,
          total - report,
          report,
          100 * report / total,
          Files.size(output.resolve("report.html")) / 1e6);
    }
    spark.stop();
  }

  private static Path run(String input, String name, int k) throws IOException {
    Path output = Bench.scratch(name + "-output");
    String[] words = {
      "kmeans", "--input", input, "--k", String.valueOf(k), "--output", output.toString()
    };
    if (Main.run(
            words,
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
            System.err)
        != 0) {
      throw new IOException("The run on " + name + " failed");
    }
    return output;
  }
}
