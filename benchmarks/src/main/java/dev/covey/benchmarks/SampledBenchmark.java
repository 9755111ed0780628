package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.cli.Main;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * The sampled methods' whole commands on ten million rows, each in a new JVM with a 4 GB heap.
 * Arguments choose among kmedoids, spectral and the linkages.
 */
public final class SampledBenchmark {
  private static final long ROWS = 10_000_000;
  private static final int FEATURES = 16;
  private static final int K = 20;

  private SampledBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path input = Bench.scratch("blobs.parquet");
    writeBlobs(input);
    Bench.header(
        "10M x 16, 4 GB heap", "whole command s", "fit s", "rows labelled", "adjusted Rand");
    for (String method :
        args.length == 0 ? List.of("ward", "average", "kmedoids", "spectral") : List.of(args)) {
      Bench.Figures figures = Bench.fork("4g", OneRun.class, method, input, Bench.scratch(method));
      Bench.row(
          method,
          figures.get("seconds"),
          figures.get("fit"),
          (long) figures.get("rows"),
          figures.get("rand"));
    }
  }

  /** Blobs of spread 1 whose centres are hashed into a cube of side 20. */
  private static void writeBlobs(Path path) {
    Stream<String> features =
        IntStream.range(0, FEATURES)
            .mapToObj(
                f ->
                    "float(pmod(hash(id %% %s, %s), 2000) / 100 + randn(%s)) AS x%s"
                        .formatted(K, f, 1000 * f, f));
    SparkSession spark = Bench.spark();
    spark
        .range(0, ROWS, 1, 16)
        .selectExpr(
            Stream.concat(Stream.of("id % " + K + " AS blob"), features).toArray(String[]::new))
        .write()
        .option("parquet.enable.dictionary", "false")
        .parquet(path.toString());
    spark.stop();
  }

  /** Runs in a JVM of its own. */
  public static final class OneRun {
    private OneRun() {}

    public static void main(String[] args) throws IOException {
      List<String> words =
          new ArrayList<>(
              List.of("kmedoids", "spectral").contains(args[0])
                  ? List.of(args[0])
                  : List.of("hierarchical", "--linkage", args[0]));
      words.addAll(
          List.of("--input", args[1], "--output", args[2], "--label", "blob", "--k", "" + K));
      long start = System.nanoTime();
      int status = Main.run(words.toArray(String[]::new), System.err, System.err);
      System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
      if (status == 0) {
        JsonNode summary = Json.parse(Files.readAllBytes(Path.of(args[2], "summary.json")));
        System.out.println("fit " + summary.at("/seconds/fit"));
        System.out.println("rows " + summary.at("/rows/clustered"));
        System.out.println("rand " + summary.at("/metrics/adjustedRand"));
      }
      System.exit(status);
    }
  }
}
