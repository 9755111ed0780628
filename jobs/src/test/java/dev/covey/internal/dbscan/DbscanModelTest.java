package dev.covey.internal.dbscan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.local.LocalDbscan;
import dev.covey.internal.spark.Spark;
import dev.covey.spark.ClusteringModel;
import dev.covey.spark.Dbscan;
import dev.covey.spark.DbscanModel;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DbscanModelTest {
  private static final Path FIXTURES =
      Path.of(DbscanModelTest.class.getResource("/fixtures/v1/dbscan").getPath());

  private final SparkSession spark = SharedSpark.session();
  @TempDir private Path directory;

  @AfterEach
  void forgetTheLimit() {
    spark.conf().unset(Spark.BROADCAST_VALUES);
  }

  private Dataset<Row> table(double[]... rows) {
    return spark.createDataFrame(
        Arrays.stream(rows).map(row -> RowFactory.create(row[0], row[1])).toList(),
        new StructType().add("lat", DataTypes.DoubleType).add("lon", DataTypes.DoubleType));
  }

  private static List<String> labels(ClusteringModel model, Dataset<Row> rows) {
    return model.transform(rows).collectAsList().stream()
        .map(row -> row.getAs("cluster") + " " + row.getAs("cluster_role"))
        .toList();
  }

  @Test
  void corePointsTooManyToBroadcastLabelSaveAndLoadAsLocalOnesDo() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[600][];
    Arrays.setAll(
        rows,
        row ->
            new double[] {
              random.nextDouble(10), Math.IEEEremainder(random.nextDouble(175, 185), 360)
            });
    double[][] training = Arrays.copyOf(rows, 400);
    DbscanOptions options = DbscanOptions.of(60_000, 5).withMetric(Metric.HAVERSINE);
    LocalDbscan local = LocalDbscan.fit(training, options);
    int[] clusters = local.predict(rows);
    List<DbscanRole> roles = local.roles(rows);
    List<String> expected = new ArrayList<>();
    IntStream.range(0, rows.length)
        .forEach(row -> expected.add(clusters[row] + " " + roles.get(row)));
    expected.add("null null");
    rows = Arrays.copyOf(rows, 601);
    rows[600] = new double[] {Double.NaN, 0};
    String path = directory.resolve("model").toString();
    Set<Integer> cached = new HashSet<>(SharedSpark.context().getPersistentRDDs().keySet());

    spark.conf().set(Spark.BROADCAST_VALUES, "0");
    DbscanModel model =
        Dbscan.fit(table(training), FeatureOptions.defaults().withPartitions(3), options);
    assertThat(labels(model, table(rows))).isEqualTo(expected);
    // Saving then has to compute the core points again, as after the loss of an executor.
    model.unpersist();
    model.save(spark, path);
    DbscanModel loaded = DbscanModel.load(spark, path);

    assertThat(roles).contains(DbscanRole.values());
    assertThat(directory.resolve("model/core-points")).isDirectory();
    assertThat(labels(loaded, table(rows))).isEqualTo(expected);
    assertThat(loaded.eps()).isEqualTo(60_000);
    assertThat(loaded.minPoints()).isEqualTo(5);
    assertThat(loaded.corePoints())
        .isEqualTo(Collections.frequency(local.roles(training), DbscanRole.CORE));
    loaded.unpersist();
    assertThat(cached).containsAll(SharedSpark.context().getPersistentRDDs().keySet());
  }

  /** Both were fitted at eps 1 with 3 points, on lat 0 and lon 0, 1, 2, 3, 10, 11, 12 and 20. */
  @Test
  void modelsOfFormatOneLoad() {
    Dataset<Row> rows = table(new double[][] {{0, 1}, {0.5, 11}, {0, 4}});

    for (String form : List.of("inline", "parquet")) {
      assertThat(labels(DbscanModel.load(spark, FIXTURES.resolve(form).toString()), rows))
          .containsExactly("0 core", "1 border", "-1 noise");
    }
  }

  @Test
  void aModelThatLostCorePointsIsRefused() throws IOException {
    for (String form : List.of("inline", "parquet")) {
      Path copy = directory.resolve(form);
      FileUtils.copyDirectory(FIXTURES.resolve(form).toFile(), copy.toFile());
      Path manifest = copy.resolve("model.json");
      Files.writeString(
          manifest, Files.readString(manifest).replace("\"corePoints\" : 3", "\"corePoints\" : 4"));

      assertThatThrownBy(() -> DbscanModel.load(spark, copy.toString()))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("damaged");
    }
  }
}
