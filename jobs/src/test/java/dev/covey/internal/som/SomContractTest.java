package dev.covey.internal.som;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.SomOptions;
import dev.covey.core.local.LocalSom;
import dev.covey.internal.support.Json;
import dev.covey.spark.Som;
import dev.covey.spark.SomModel;
import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SomContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("som", "--grid", "3x1", "--max-iter", "6");
  }

  @Test
  void rowsCarryTheGridPlaceOfTheirCluster() throws IOException {
    CommandRun run =
        CommandRun.of(
                fresh(""), "som", "--input", csv("id,x,y", blobs()), "--id", "id", "--grid", "4x3")
            .succeeded();
    JsonNode summary = run.summary();
    for (Map<String, String> row : run.rows()) {
      JsonNode cluster =
          summary
              .get("grid")
              .get(Integer.parseInt(row.get("cluster_row")))
              .get(Integer.parseInt(row.get("cluster_column")));
      assertThat(cluster.asText()).isEqualTo(row.get("cluster"));
    }
    assertThat(
            run.rows().stream()
                .mapToDouble(row -> Double.parseDouble(row.get("cluster_distance")))
                .average()
                .orElseThrow())
        .isCloseTo(summary.get("quantizationError").asDouble(), withinPercentage(1e-7));
    assertThat(summary.get("history"))
        .hasSize(summary.get("iterations").asInt())
        .last()
        .isEqualTo(summary.get("objective"));
  }

  @Test
  void theJavaApiGivesTheLocalMapAndSavesIt() throws IOException {
    SparkSession spark = SharedSpark.session();
    double[][] rows =
        blobs().stream()
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    Dataset<Row> table =
        spark.createDataFrame(
            Arrays.stream(rows).map(row -> RowFactory.create(row[0], row[1])).toList(),
            new StructType().add("x", "double").add("y", "double"));
    SomOptions options = SomOptions.of(3, 2).withMaxIterations(9);
    String saved = fresh("").toString();
    Som.fit(table, options).save(spark, saved);
    SomModel model = SomModel.load(spark, saved);
    LocalSom local = LocalSom.fit(rows, options);
    assertThat(model.centers()).isDeepEqualTo(local.centers());
    assertThat(model.grid()).isDeepEqualTo(local.grid());
    assertThat(model.uMatrix()).isDeepEqualTo(local.uMatrix());
    assertThat(model.quantizationError()).isEqualTo(local.quantizationError());
    assertThat(model.topographicError()).isEqualTo(local.topographicError());
  }

  @Test
  void aModelOfVersionOneLoadsUnlessItsGridIsBroken() throws Exception {
    Path fixture = Path.of(getClass().getResource("/fixtures/v1/som").toURI());
    Path input = csv("id,eruptions,waiting", List.of("short,1.8,50", "long,4.6,88"));
    CommandRun run =
        CommandRun.of(fresh(""), "predict", "--model", fixture, "--input", input, "--no-report")
            .succeeded();
    assertThat(run.byId("cluster_column")).isEqualTo(Map.of("short", "0", "long", "2"));

    ObjectNode document =
        (ObjectNode) Json.parse(Files.readAllBytes(fixture.resolve("model.json")));
    ((ArrayNode) document.at("/model/grid/0")).remove(0);
    Path broken = Files.createDirectory(fresh(""));
    Files.writeString(broken.resolve("model.json"), document.toString());
    CommandRun.of(fresh(""), "predict", "--model", broken, "--input", input)
        .refused("damaged", "rectangle");
  }
}
