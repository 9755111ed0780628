package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.cli.Main;
import dev.covey.internal.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * k-means from the command line on ever more rows, in a heap that holds ever less of them. The
 * arguments are the sizes in millions of rows, each a multiple of the smallest.
 */
public final class ScaleBenchmark {
  private static final String HEAP = "2g";
  private static final int FEATURES = 8;
  private static final int K = 16;
  private static final int ITERATIONS = 10;

  private ScaleBenchmark() {}

  public static void main(String[] args) throws IOException {
    long[] sizes =
        Stream.of(args.length == 0 ? new String[] {"12.5", "25", "50"} : args)
            .mapToLong(size -> Math.round(Double.parseDouble(size) * 1e6))
            .toArray();
    long step = LongStream.of(sizes).min().orElseThrow();
    long most = LongStream.of(sizes).max().orElseThrow();
    Path data = Bench.scratch("rows");
    try (SparkSession spark = Bench.spark()) {
      for (long part = 0; part * step < most; part++) {
        write(spark, part * step, step, data.resolve("part" + part));
      }
    }
    Bench.header(
        "rows",
        "as doubles, GB",
        "read",
        "seed",
        "fit",
        "measure",
        "write",
        "all, s",
        "s per million rows");
    for (long rows : sizes) {
      String parts =
          LongStream.range(0, rows / step)
              .mapToObj(part -> "part" + part)
              .collect(Collectors.joining(",", "/{", "}"));
      Path output = Bench.scratch("out" + rows);
      long start = System.nanoTime();
      Bench.fork(
          HEAP,
          Main.class,
          "kmeans",
          "--k",
          K,
          "--max-iter",
          ITERATIONS,
          "--tol",
          0,
          "--no-report",
          "--format",
          "parquet",
          "--input",
          data + parts,
          "--output",
          output);
      double all = (System.nanoTime() - start) / 1e9;
      JsonNode summary = Json.parse(Files.readAllBytes(output.resolve("summary.json")));
      if (summary.at("/rows/clustered").asLong() != rows
          || summary.get("iterations").asInt() != ITERATIONS) {
        throw new IllegalStateException("The run did other work than the rest: " + summary);
      }
      List<Object> cells = new ArrayList<>(List.of(rows, rows * FEATURES * 8 / 1e9));
      Stream.of("read", "seed", "fit", "measure", "write")
          .forEach(phase -> cells.add(summary.at("/seconds/" + phase).asDouble()));
      cells.addAll(List.of(all, all * 1e6 / rows));
      Bench.row(cells.toArray());
    }
  }

  /** Uniform rows: they do not compress, and k-means never settles on them. */
  private static void write(SparkSession spark, long first, long rows, Path directory) {
    spark
        .range(first, first + rows, 1, 8)
        .select(
            IntStream.range(0, FEATURES)
                .mapToObj(
                    feature ->
                        functions
                            .xxhash64(functions.col("id"), functions.lit(feature))
                            .divide(0x1p63)
                            .as("x" + feature))
                .toArray(Column[]::new))
        .write()
        .option("compression", "none")
        .option("parquet.enable.dictionary", false)
        .parquet(directory.toString());
  }
}
