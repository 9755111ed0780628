package dev.covey.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.ClusterCount;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.KMeansOptions;
import dev.covey.internal.support.Json;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.FuzzyCMeans;
import dev.covey.spark.GaussianMixture;
import dev.covey.spark.KMeans;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A sweep over ten values of k beside ten separate fits, each through the Java API with its
 * defaults on a cached table. Arguments choose among kmeans, fuzzy and gmm; the default is kmeans.
 */
public final class SweepBenchmark {
  private static final ClusterCount CANDIDATES = ClusterCount.range(11, 20);

  private SweepBenchmark() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Bench.spark();
    Dataset<Row> table =
        spark
            .read()
            .parquet(Datasets.parquet(spark, "overlapping", Datasets.blobs(300_000, 16, 16, 3, 1)))
            .cache();
    table.count();
    List<Object[]> rows = new ArrayList<>();
    for (String method : args.length == 0 ? List.of("kmeans") : List.of(args)) {
      fit(method, table, ClusterCount.of(3, 16));
      List<ClusteringModel> swept = new ArrayList<>();
      double together = Bench.seconds(() -> swept.add(fit(method, table, CANDIDATES)));
      List<ClusteringModel> single = new ArrayList<>();
      double apart =
          Bench.seconds(
              () ->
                  Arrays.stream(CANDIDATES.candidates())
                      .forEach(k -> single.add(fit(method, table, ClusterCount.of(k)))));
      rows.add(
          new Object[] {
            method,
            together,
            apart,
            together / apart,
            swept.get(0).k(),
            fitting(swept),
            fitting(single)
          });
    }
    Bench.header(
        "k 11..20",
        "sweep s",
        "ten fits s",
        "share",
        "chosen k",
        "sweep, seed + fit s",
        "ten fits, seed + fit s");
    rows.forEach(Bench::row);
    spark.stop();
  }

  private static ClusteringModel fit(String method, Dataset<Row> table, ClusterCount k) {
    return switch (method) {
      case "kmeans" -> KMeans.fit(table, KMeansOptions.of(k));
      case "fuzzy" ->
          FuzzyCMeans.fit(table, FuzzyOptions.of(k).withFuzziness(1.3).withMaxIterations(20));
      case "gmm" -> GaussianMixture.fit(table, GmmOptions.of(k).withMaxIterations(20));
      default -> throw new IllegalArgumentException(method + " is not kmeans, fuzzy or gmm");
    };
  }

  /** The time without reading and measuring. */
  private static double fitting(List<ClusteringModel> models) throws IOException {
    double seconds = 0;
    for (ClusteringModel model : models) {
      JsonNode phases =
          Json.parse(model.summaryJson().getBytes(StandardCharsets.UTF_8)).required("seconds");
      System.err.println("# " + phases);
      seconds += phases.path("seed").asDouble() + phases.path("fit").asDouble();
    }
    return seconds;
  }
}
