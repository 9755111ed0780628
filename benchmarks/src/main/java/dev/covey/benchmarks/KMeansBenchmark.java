package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.FeatureOptions;
import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.kmeans.KMeansFitter;
import dev.covey.core.internal.loop.Loop;
import dev.covey.internal.cli.Main;
import dev.covey.internal.io.Tables;
import dev.covey.internal.kmeans.KMeansJob;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.support.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * k-means beside MLlib and scikit-learn: 20 iterations on cached input, and the whole default job.
 * Arguments choose among the data sets fashion, blobs and plane.
 */
public final class KMeansBenchmark {
  private static final int ITERATIONS = 20;
  private static final int WARM_UP_ROWS = 20_000;

  private final SparkSession spark = Bench.spark();
  private final List<Object[]> iterationRows = new ArrayList<>();
  private final List<Object[]> jobRows = new ArrayList<>();

  private KMeansBenchmark() {}

  public static void main(String[] args) throws IOException {
    KMeansBenchmark benchmark = new KMeansBenchmark();
    for (String name : args.length == 0 ? List.of("fashion", "blobs", "plane") : List.of(args)) {
      benchmark.measure(name, name.equals("fashion") ? 100 : 256, Datasets.named(name));
    }
    Bench.header(
        "20 iterations",
        "Covey s",
        "MLlib row s",
        "MLlib block s",
        "ratio",
        "sklearn lloyd s",
        "sklearn elkan s",
        "ratio");
    benchmark.iterationRows.forEach(Bench::row);
    Bench.header("whole job", "Covey s", "MLlib s", "ratio", "Covey cost", "MLlib cost");
    benchmark.jobRows.forEach(Bench::row);
    benchmark.spark.stop();
  }

  private void measure(String name, int k, double[][] rows) throws IOException {
    String small =
        Datasets.parquet(
            spark,
            name + "-small",
            Arrays.copyOf(rows, Math.min(WARM_UP_ROWS * 5, rows.length / 10)));
    String path = Datasets.parquet(spark, name, rows);
    Bench.Figures sklearn =
        Bench.peer("kmeans.py", Bench.writeDoubles(name, rows), rows[0].length, k, ITERATIONS);
    requireAllIterations("scikit-learn", (int) sklearn.get("lloyd-iterations"));

    // Each side first runs on a part of the data, so that neither is timed while compiling.
    coveyIterations(small, k);
    double covey = Bench.median(() -> coveyIterations(path, k));
    Map<String, Double> mllib = new TreeMap<>();
    for (String solver : List.of("row", "block")) {
      mllibIterations(small, k, solver);
      mllib.put(solver, mllibIterations(path, k, solver));
    }
    String faster = Collections.min(mllib.entrySet(), Map.Entry.comparingByValue()).getKey();
    double quickest = Math.min(sklearn.get("lloyd"), sklearn.get("elkan"));
    iterationRows.add(
        new Object[] {
          name,
          covey,
          mllib.get("row"),
          mllib.get("block"),
          Collections.min(mllib.values()) / covey,
          sklearn.get("lloyd"),
          sklearn.get("elkan"),
          quickest / covey
        });

    coveyJob(small, k);
    Result ours = coveyJob(path, k);
    mllibJob(small, k, faster);
    Result theirs = mllibJob(path, k, faster);
    jobRows.add(
        new Object[] {
          name,
          ours.seconds(),
          theirs.seconds(),
          theirs.seconds() / ours.seconds(),
          ours.cost(),
          theirs.cost()
        });
  }

  private double coveyIterations(String path, int k) {
    KMeansOptions options =
        KMeansOptions.of(k).withInit(Init.RANDOM).withMaxIterations(ITERATIONS).withTolerance(0);
    try (Prepared prepared =
        Prepared.of(
            Tables.of(spark.read().parquet(path)),
            FeatureOptions.defaults(),
            new KMeansJob(options).needs())) {
      return Bench.seconds(
          () -> {
            int made =
                KMeansFitter.fit(prepared.points(), new int[] {k}, options, Loop.PLAIN)
                    .get(0)
                    .iterations();
            if (!path.contains("-small")) {
              requireAllIterations("Covey", made);
            }
          });
    }
  }

  private double mllibIterations(String path, int k, String solver) {
    Dataset<Row> table = spark.read().parquet(path).cache();
    table.count();
    KMeans kmeans =
        new KMeans()
            .setK(k)
            .setInitMode("random")
            .setMaxIter(ITERATIONS)
            .setTol(0)
            .setSeed(1)
            .setSolver(solver);
    double seconds = Bench.seconds(() -> kmeans.fit(table));
    table.unpersist(true);
    return seconds;
  }

  private static void requireAllIterations(String who, int made) {
    if (made != ITERATIONS) {
      throw new IllegalStateException(who + " stopped after " + made + " iterations");
    }
  }

  /** The command as users run it, with its quality measures and report. */
  static Result coveyJob(String path, int k) throws IOException {
    String[] words = {
      "kmeans",
      "--input",
      path,
      "--k",
      String.valueOf(k),
      "--output",
      path + "-covey",
      "--overwrite",
      "--json"
    };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    double seconds =
        Bench.seconds(
            () ->
                Main.run(
                    words,
                    new PrintStream(out, true, StandardCharsets.UTF_8),
                    new PrintStream(OutputStream.nullOutputStream())));
    JsonNode summary = Json.parse(out.toByteArray());
    System.err.println(
        "# " + summary.required("iterations") + " iterations, " + summary.required("seconds"));
    return new Result(seconds, summary.required("objective").asDouble());
  }

  private Result mllibJob(String path, int k, String solver) {
    List<KMeansModel> fitted = new ArrayList<>();
    double seconds =
        Bench.seconds(
            () -> {
              Dataset<Row> table = spark.read().parquet(path);
              fitted.add(new KMeans().setK(k).setSeed(1).setSolver(solver).fit(table));
              fitted.get(0).transform(table).write().parquet(path + "-mllib");
            });
    return new Result(seconds, fitted.get(0).summary().trainingCost());
  }

  record Result(double seconds, double cost) {}
}
