package dev.covey.internal.hdbscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.FeatureOptions;
import dev.covey.core.HdbscanOptions;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.Linkage;
import dev.covey.core.local.LocalHdbscan;
import dev.covey.core.local.LocalHierarchical;
import dev.covey.internal.spark.Spark;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Hdbscan;
import dev.covey.spark.HdbscanModel;
import dev.covey.spark.HierarchicalModel;
import dev.covey.testing.CommandRun;
import dev.covey.testing.Scatter;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The models that hold every training row. */
class SpannedModelsTest {
  private final SparkSession spark = SharedSpark.session();

  @TempDir private Path directory;

  @AfterEach
  void forgetTheLimit() {
    spark.conf().unset(Spark.BROADCAST_VALUES);
  }

  private static List<String> labels(ClusteringModel model, Dataset<Row> rows) {
    return model.transform(rows).drop("id", "x", "y", "cluster_skipped").collectAsList().stream()
        .map(row -> row.mkString(" "))
        .toList();
  }

  @Test
  void rowsTooManyToBroadcastLabelSaveAndLoadAsLocalOnesDo() {
    double[][] rows = Scatter.rows(700, 1).toArray(double[][]::new);
    LocalHdbscan local = LocalHdbscan.fit(Arrays.copyOf(rows, 500), HdbscanOptions.defaults());
    int[] clusters = local.predict(rows);
    double[] strengths = local.strengths(rows);
    double[] outliers = local.outlierScores(rows);
    List<String> expected =
        IntStream.range(0, 700)
            .mapToObj(row -> clusters[row] + " " + strengths[row] + " " + outliers[row])
            .toList();
    String path = directory.resolve("model").toString();
    Set<Integer> cached = new HashSet<>(SharedSpark.context().getPersistentRDDs().keySet());

    spark.conf().set(Spark.BROADCAST_VALUES, "0");
    // The fit frees its caches, so the regions are computed again, as after the loss of an
    // executor.
    HdbscanModel model =
        Hdbscan.fit(
            Scatter.table(500),
            FeatureOptions.defaults().withPartitions(5),
            HdbscanOptions.defaults());
    model.save(spark, path);
    HdbscanModel loaded = HdbscanModel.load(spark, path);

    assertThat(clusters).contains(-1, 0, 1, 2);
    assertThat(labels(model, Scatter.table(700))).isEqualTo(expected);
    assertThat(labels(loaded, Scatter.table(700))).isEqualTo(expected);
    assertThat(loaded.treeWeight()).isEqualTo(local.treeWeight());
    loaded.unpersist();
    assertThat(cached).containsAll(SharedSpark.context().getPersistentRDDs().keySet());
  }

  @Test
  void singleLinkageOnAllRowsIsStoredAndCutAgain() throws IOException {
    List<double[]> rows = Scatter.rows(20_100, 1);
    Path input = Scatter.csv(directory.resolve("rows.csv"), rows);
    LocalHierarchical local =
        LocalHierarchical.fit(
            rows.toArray(double[][]::new),
            HierarchicalOptions.of(Linkage.SINGLE).withAllRows().withK(4));

    CommandRun run =
        CommandRun.distributed(
                directory.resolve("four"),
                "hierarchical",
                "--input",
                input,
                "--id=id",
                "--linkage=single",
                "--sample=all",
                "--k=4",
                "--partitions=3")
            .succeeded();
    CommandRun again =
        CommandRun.of(
                directory.resolve("nine"),
                "hierarchical",
                "--input",
                input,
                "--id=id",
                "--model",
                run.output(),
                "--k=9",
                "--no-report")
            .succeeded();

    assertThat(clusters(run)).isEqualTo(local.predict(rows.toArray(double[][]::new)));
    assertThat(clusters(again)).isEqualTo(local.cut(9).predict(rows.toArray(double[][]::new)));
    assertThat(Files.readAllLines(run.output().resolve("tree.csv"))).hasSize(1000);
    assertThat(run.output().resolve("report.html")).content().contains("merges of 20,100 rows");
    assertThat(HierarchicalModel.load(spark, run.output().toString()).cut(7).k()).isEqualTo(7);
  }

  private static int[] clusters(CommandRun run) throws IOException {
    Map<String, String> byId = run.byId("cluster");
    return IntStream.range(0, byId.size())
        .map(row -> Integer.parseInt(byId.get(String.valueOf(row))))
        .toArray();
  }

  /**
   * HDBSCAN was fitted at a least size of 3 with 1 point, on y 0 and x 0, 1, 2, 4, 10, 11, 12 and
   * 30. Single linkage was cut into 3 on 2,501 copies of each.
   */
  @Test
  void storedModelsLoad() {
    Dataset<Row> rows =
        spark.createDataFrame(
            DoubleStream.of(4, 10.5, 30).mapToObj(x -> RowFactory.create(x, 0.0)).toList(),
            StructType.fromDDL("x double, y double"));

    for (String form : List.of("inline", "parquet")) {
      assertThat(labels(load("v1/hdbscan/" + form), rows))
          .containsExactly("0 0.5 0.5", "1 1.0 0.0", "-1 0.0 " + (1 - 1.0 / 18));
    }
    assertThat(labels(load("v3/single-linkage"), rows)).containsExactly("0", "1", "2");
  }

  private ClusteringModel load(String fixture) {
    return ClusteringModel.load(
        spark, SpannedModelsTest.class.getResource("/fixtures/" + fixture).getPath());
  }
}
