package dev.covey.internal.kmeans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.local.LocalKMeans;
import dev.covey.internal.spark.SparkPoints;
import dev.covey.spark.KMeansModel;
import dev.covey.spark.ml.ClusteringStageModel;
import dev.covey.spark.ml.KMeansEstimator;
import dev.covey.testing.CommandRun;
import dev.covey.testing.Embeddings;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddingsTest {
  @TempDir Path directory;

  @Test
  void manyClustersAreTheSameOnAnyLayoutAndPredictRepeatsThem() throws IOException {
    double[][] rows = Embeddings.rows(5000, 288);
    Path input = Embeddings.csv(directory.resolve("rows.csv"), rows);
    LocalKMeans local = LocalKMeans.fit(rows, KMeansOptions.of(520));
    int[][] nearest = local.nearest(rows, 3);

    CommandRun spread =
        CommandRun.distributed(
                directory.resolve("fit"),
                "kmeans",
                "--input",
                input,
                "--id",
                "id",
                "--k",
                520,
                "--partitions",
                7)
            .succeeded();
    CommandRun shared =
        CommandRun.of(
                directory.resolve("again"),
                "kmeans",
                "--input",
                input,
                "--id",
                "id",
                "--k",
                520,
                "--nearest",
                40,
                "--no-report")
            .succeeded();
    CommandRun predicted =
        CommandRun.of(
                directory.resolve("new"),
                "predict",
                "--input",
                input,
                "--id",
                "id",
                "--model",
                spread.output(),
                "--nearest",
                3)
            .succeeded();

    assertThat(spread.summary().get("objective").asDouble()).isEqualTo(local.objective());
    assertThat(predicted.byId("cluster"))
        .isEqualTo(spread.byId("cluster"))
        .isEqualTo(shared.byId("cluster"))
        .isEqualTo(predicted.byId("cluster_nearest_0"));
    assertThat(predicted.byId("cluster_nearest_distance_0"))
        .isEqualTo(spread.byId("cluster_distance"));
    Map<String, String> third = predicted.byId("cluster_nearest_2");
    assertThat(third).isEqualTo(shared.byId("cluster_nearest_2"));
    assertThat(IntStream.range(0, rows.length))
        .allMatch(row -> third.get("r" + row).equals("" + nearest[row][2]));
    assertThat(spread.out().lines().count()).isLessThan(60);
    String report = Files.readString(spread.output().resolve("report.html"));
    assertThat(report)
        .hasSizeLessThan(2_000_000)
        .contains(
            "Sizes of the clusters",
            "The largest clusters",
            "The loosest clusters",
            "Of 520 clusters");
    String central =
        spread.rows().stream()
            .filter(row -> row.get("cluster").equals("0"))
            .min(Comparator.comparingDouble(row -> Double.parseDouble(row.get("cluster_distance"))))
            .orElseThrow()
            .get("id");
    assertThat(report).contains("<td>" + central + ", ");
  }

  @Test
  void aStageAdaptsOnlyTheDefaultsThatWereNotSet() {
    double[][] rows = Embeddings.rows(2000, 32);
    Dataset<Row> table =
        SharedSpark.session()
            .createDataFrame(
                Arrays.stream(rows).map(row -> RowFactory.create(Vectors.dense(row))).toList(),
                new StructType().add("features", SQLDataTypes.VectorType()));

    ClusteringStageModel plain = new KMeansEstimator().setK(512).fit(table);
    ClusteringStageModel given =
        new KMeansEstimator().setK(512).setInitMode("k-means||").fit(table);

    KMeansModel model = plain.model(KMeansModel.class);
    LocalKMeans local = LocalKMeans.fit(rows, KMeansOptions.of(512));
    assertThat(model.objective())
        .isEqualTo(local.objective())
        .isNotEqualTo(given.model(KMeansModel.class).objective());
    assertThat(model.nearest(table, 2).select("cluster_nearest").first().getList(0))
        .containsExactly(Arrays.stream(local.nearest(rows, 2)[0]).boxed().toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "polars.arrow, arrow",
    "polars.avro, avro",
    "duckdb.parquet, parquet",
    "duckdb.parquet, json",
    "duckdb.parquet, orc"
  })
  void everyFormatHoldsTheNearestClusters(String file, String format) {
    Path input = Path.of("src/test/resources/tools", file);
    CommandRun fit =
        CommandRun.of(
                directory.resolve("fit"),
                "kmeans",
                "--input",
                input,
                "--k",
                2,
                "--nearest",
                5,
                "--output-format",
                format,
                "--no-report")
            .succeeded();

    CommandRun read =
        CommandRun.of(
                directory.resolve("read"),
                "kmeans",
                "--input",
                fit.output(),
                "--k",
                1,
                "--features",
                "cluster_nearest",
                "--output-format",
                "csv",
                "--no-report")
            .succeeded();

    assertThat(read.rows())
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row.get("cluster_nearest").replace(" ", ""))
                    .isEqualTo(row.get("cluster").equals("0") ? "[0,1]" : "[1,0]"));
  }

  @Test
  void nearestIsRefusedWhereItMeansNothing() throws IOException {
    Path input = Embeddings.csv(directory.resolve("rows.csv"), Embeddings.rows(40, 2));
    Path mixture =
        CommandRun.of(directory.resolve("gmm"), "gmm", "--input", input, "--k", 2)
            .succeeded()
            .output();

    CommandRun.of(
            directory.resolve("a"), "predict", "--input", input, "--model", mixture, "--nearest", 2)
        .refused("--nearest needs a kmeans model");
    CommandRun.of(directory.resolve("b"), "kmeans", "--input", input, "--k", 2, "--nearest", 0)
        .refused("--nearest cannot be 0");
  }

  @Test
  void theDriverGetsOneCopyOfTheSumsHoweverManyTasksThereAre() throws Exception {
    double[][] rows = Embeddings.rows(24_000, 256);
    List<Block> blocks =
        IntStream.range(0, 48)
            .<Block>mapToObj(
                at -> DenseBlock.of(Arrays.copyOfRange(rows, 500 * at, 500 * at + 500)).compact())
            .toList();
    Block start = DenseBlock.of(Arrays.copyOf(rows, 600));

    long few = bytesOfTheFirstPass(blocks, start, 2);
    long many = bytesOfTheFirstPass(blocks, start, 12);

    assertThat(few).isBetween(8L * 600 * 256, 10L * 600 * 256);
    // Spark itself sends a few kilobytes for each task.
    assertThat(many).isLessThan(few + 12 * 5000);
  }

  private static long bytesOfTheFirstPass(List<Block> blocks, Block start, int tasks) {
    AtomicLong bytes = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            bytes.addAndGet(end.taskMetrics().resultSize());
          }
        };
    Loop loop =
        new Loop(
            new Loop.Observer() {
              @Override
              public void starting(List<? extends Iterative<?>> fits) {
                drain();
                SharedSpark.context().sc().addSparkListener(listener);
              }

              @Override
              public void advanced(int round, List<? extends Iterative<?>> fits) {
                drain();
                SharedSpark.context().sc().removeSparkListener(listener);
              }
            });
    SparkPoints points =
        new SparkPoints(SharedSpark.context().parallelize(blocks, tasks), 24_000, 256, false);
    new KMeansFitter(points, KMeansOptions.of(600).withMaxIterations(1).withTolerance(0), loop)
        .fitFrom(start);
    return bytes.get();
  }

  private static void drain() {
    try {
      SharedSpark.context().sc().listenerBus().waitUntilEmpty();
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
