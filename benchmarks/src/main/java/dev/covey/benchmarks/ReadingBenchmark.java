package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.FeatureOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.fit.Needs;
import dev.covey.internal.cli.Main;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.files.ReadOptions;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.spark.Spark;
import dev.covey.internal.support.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.functions;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reading a file into cached blocks, beside what Spark alone takes to read it, and hashed text in a
 * small heap. Arguments: the parts to run (csv, parquet, sparse), and a scale such as 0.1.
 */
public final class ReadingBenchmark {
  private static final Needs NEEDS = new Needs(Metric.EUCLIDEAN, true, false);
  private static final int PARQUET_ROUNDS = 5;

  private ReadingBenchmark() {}

  public static void main(String[] args) throws IOException {
    List<String> parts = List.of((args.length > 0 ? args[0] : "csv,parquet,sparse").split(","));
    double scale = args.length > 1 ? Double.parseDouble(args[1]) : 1;
    if (parts.contains("csv")) {
      csv(Bench.spark(), (long) (1e9 * scale));
    }
    if (parts.contains("parquet")) {
      parquet(Bench.spark(), scale);
    }
    if (parts.contains("sparse")) {
      sparse((int) (100_000 * scale));
    }
  }

  private static void csv(SparkSession spark, long bytes) throws IOException {
    Bench.header("CSV", "MB", "Covey, s", "inferSchema, s", "ratio");
    for (boolean quoted : new boolean[] {false, true}) {
      String warmUp = writeCsv("warm-up.csv", bytes / 50, quoted);
      prepare(spark, warmUp);
      inferSchema(spark, warmUp);
      String path = writeCsv("table.csv", bytes, quoted);
      double covey = prepare(spark, path);
      double peer = inferSchema(spark, path);
      Bench.row(
          quoted ? "quoted text, 8 numbers of 2 decimals" : "32 numbers of 17 digits",
          bytes / 1_000_000,
          covey,
          peer,
          covey / peer);
    }
  }

  /** Only the pass that infers the types; Spark has not loaded a row by then. */
  private static double inferSchema(SparkSession spark, String path) {
    return Bench.seconds(
        () -> spark.read().option("header", true).option("inferSchema", true).csv(path).schema());
  }

  /** Repeats 20,000 rows, since printing doubles takes longer than reading them. */
  private static String writeCsv(String name, long bytes, boolean quoted) throws IOException {
    int columns = quoted ? 8 : 32;
    StringBuilder rows = new StringBuilder();
    for (double[] row : Datasets.blobs(20_000, columns, 50, 1000, 20)) {
      rows.append(
          Arrays.stream(row)
              .mapToObj(value -> Double.toString(quoted ? Math.rint(100 * value) / 100 : value))
              .collect(
                  Collectors.joining(
                      ",", quoted ? "\"Smith, J. " + (int) row[0] + "\"," : "", "\n")));
    }
    Path file = Bench.scratch(name);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(
          IntStream.range(0, columns)
              .mapToObj(j -> "x" + j)
              .collect(Collectors.joining(",", quoted ? "name," : "", "\n")));
      for (long written = 0; written < bytes; written += rows.length()) {
        out.append(rows);
      }
    }
    return file.toString();
  }

  private static void parquet(SparkSession spark, double scale) throws IOException {
    Bench.header("Parquet", "rows", "Covey, s", "bare scan, s", "ratio");
    compare(spark, "32 columns", randomColumns(spark, (long) (2e6 * scale), 32));
    compare(spark, "2 columns", randomColumns(spark, (long) (16e6 * scale), 2));
    double[][] images = Datasets.fashionMnist();
    String vectors =
        Datasets.parquet(
            spark,
            "fashion",
            Arrays.copyOf(images, (int) Math.min(images.length, images.length * scale)));
    compare(spark, "Fashion-MNIST, a Vector of 784", vectors);
    Column asArray = functions.vector_to_array(new Column("features"), "float32").as("features");
    compare(
        spark,
        "Fashion-MNIST, an array of 784 floats",
        write(spark.read().parquet(vectors).select(asArray), "arrays"));
  }

  private static String randomColumns(SparkSession spark, long rows, int columns)
      throws IOException {
    String[] random =
        IntStream.range(0, columns)
            .mapToObj(j -> "rand(" + 1000 * j + ") as x" + j)
            .toArray(String[]::new);
    return write(spark.range(rows).selectExpr(random), "columns" + columns);
  }

  private static String write(Dataset<Row> table, String name) throws IOException {
    String path = Bench.scratch(name + ".parquet").toString();
    table.write().parquet(path);
    return path;
  }

  /** The best of several rounds for each, taken in turns. */
  private static void compare(SparkSession spark, String name, String path) {
    double covey = Double.POSITIVE_INFINITY;
    double peer = Double.POSITIVE_INFINITY;
    for (int round = 0; round < PARQUET_ROUNDS; round++) {
      covey = Math.min(covey, prepare(spark, path));
      peer =
          Math.min(
              peer,
              Bench.seconds(
                  () ->
                      spark.read().parquet(path).write().format("noop").mode("overwrite").save()));
    }
    Bench.row(name, spark.read().parquet(path).count(), covey, peer, covey / peer);
  }

  /** From the path to cached blocks, with every check and the profile of the features. */
  private static double prepare(SparkSession spark, String path) {
    return Bench.seconds(
        () ->
            Prepared.of(
                    Tables.read(Spark.of(spark), path, ReadOptions.defaults()),
                    FeatureOptions.defaults(),
                    NEEDS)
                .close());
  }

  private static void sparse(int rows) throws IOException {
    Path file = Bench.scratch("hashed.libsvm");
    SplittableRandom random = new SplittableRandom(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < rows; row++) {
        int topic = random.nextInt(HashedText.TOPICS);
        out.write(topic + document(topic, random) + "\n");
      }
      out.write("0 " + HashedText.FEATURES + ":1\n");
    }
    Bench.Figures run = Bench.fork("2g", HashedText.class, file, Bench.scratch("hashed-out"));
    Bench.header(
        "Hashed text in a 2 GB heap",
        "rows",
        "features",
        "read, s",
        "whole job, s",
        "adjusted Rand");
    Bench.row(
        "kmeans --k 20",
        rows + 1,
        HashedText.FEATURES,
        run.get("read"),
        run.get("whole"),
        run.get("adjustedRand"));
  }

  /** About 100 words, half of them from the topic's own 200. */
  private static String document(int topic, SplittableRandom random) {
    return IntStream.range(0, 100)
        .map(
            word ->
                word % 2 == 0
                    ? random.nextInt(HashedText.FEATURES)
                    : (topic * 200 + random.nextInt(200)) * 61)
        .sorted()
        .distinct()
        .mapToObj(index -> " " + (index + 1) + ":1")
        .collect(Collectors.joining());
  }

  /** The whole command, in a JVM of its own. */
  public static final class HashedText {
    static final int FEATURES = 1 << 18;
    static final int TOPICS = 20;

    private HashedText() {}

    public static void main(String[] args) throws IOException {
      Bench.spark();
      String[] command = {
        "kmeans", "--input", args[0], "--output", args[1], "--k", "" + TOPICS, "--label", "label"
      };
      int[] status = new int[1];
      double whole = Bench.seconds(() -> status[0] = Main.run(command, System.err, System.err));
      if (status[0] == 0) {
        JsonNode summary = Json.parse(Files.readAllBytes(Path.of(args[1], "summary.json")));
        System.out.println("read " + summary.at("/seconds/read").asDouble());
        System.out.println("adjustedRand " + summary.at("/metrics/adjustedRand").asDouble());
        System.out.println("whole " + whole);
      }
      System.exit(status[0]);
    }
  }
}
