package dev.covey.internal.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.covey.core.FeatureOptions;
import dev.covey.core.GmmOptions;
import dev.covey.core.Scale;
import dev.covey.internal.support.Json;
import dev.covey.spark.GaussianMixture;
import dev.covey.spark.GaussianMixtureModel;
import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class GmmContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("gmm", "--k", "3", "--max-iter", "6");
  }

  @Test
  void choosesKAndTheShapeAndWritesMembershipsAndOutlierScores() throws IOException {
    List<String> lines = blobs();
    lines.add("odd,4,-4");
    CommandRun run =
        CommandRun.of(
                fresh(""),
                "gmm",
                "--input",
                csv("id,x,y", lines),
                "--id",
                "id",
                "--k",
                "1..3",
                "--covariance",
                "auto",
                "--no-report")
            .succeeded();

    JsonNode summary = run.summary();
    assertThat(summary.get("k").asInt()).isEqualTo(3);
    assertThat(summary.get("chooseBy").asText()).isEqualTo("bic");
    assertThat(summary.at("/sweep/2/bic")).isEqualTo(summary.get("bic"));
    assertThat(summary.at("/bicByCovariance/" + summary.get("covariance").asText()))
        .isEqualTo(summary.get("bic"));
    assertThat(run.out()).contains("chosen", "bic");
    Map<String, String> densities = run.byId("cluster_log_density");
    assertThat(
            Collections.min(
                densities.keySet(), Comparator.comparing(id -> Double.valueOf(densities.get(id)))))
        .isEqualTo("odd");
    assertThat(densities.values().stream().mapToDouble(Double::parseDouble).sum())
        .isCloseTo(summary.get("logLikelihood").asDouble(), within(1e-8));
    assertThat(Double.parseDouble(run.byId("cluster_membership_2").get("170")))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void anEarlierRunKeepsItsNumbersAndItsShapeUnderNewScaling() throws IOException {
    CommandRun earlier =
        fit(csv("id,x,y", blobs()), "--covariance", "diag", "--scale", "standard", "--no-report")
            .succeeded();
    CommandRun later =
        CommandRun.of(
                fresh(""),
                "gmm",
                "--input",
                csv("id,x,y", blobs().subList(80, 180)),
                "--id",
                "id",
                "--init",
                earlier.output(),
                "--scale",
                "standard",
                "--no-report")
            .succeeded();
    assertThat(later.summary().get("sizes")).hasToString("[10,60,30]");
    assertThat(later.summary().get("covariance").asText()).isEqualTo("diag");
    assertThat(later.summary().at("/moved/1").asDouble()).isLessThan(1e-6);
  }

  @Test
  void theJavaApiGivesCovariancesInTheInputsUnitsAndSavesThem() {
    SparkSession spark = SharedSpark.session();
    Dataset<Row> rows =
        spark.sql(
            "SELECT * FROM VALUES (1e9, 0D), (1e9 + 2, 0D), (1e9 + 2, 20D), (1e9 + 4, 20D) AS t(x, y)");
    GmmOptions options = GmmOptions.of(1).withRegularization(0);
    GaussianMixtureModel fitted =
        GaussianMixture.fit(rows, FeatureOptions.defaults().withScale(Scale.STANDARD), options);
    fitted.save(spark, directory.resolve("saved").toString());
    GaussianMixtureModel model =
        GaussianMixtureModel.load(spark, directory.resolve("saved").toString());

    assertThat(model.centers()[0]).containsExactly(new double[] {1e9 + 2, 10}, within(1e-6));
    assertThat(model.covarianceMatrix(0)[0]).containsExactly(new double[] {2, 10}, within(1e-9));
    assertThat(model.covarianceMatrix(0)[1]).containsExactly(new double[] {10, 100}, within(1e-9));
    assertThat(model.bic()).isEqualTo(fitted.bic());
    assertThat(GaussianMixture.fit(rows, FeatureOptions.defaults(), options, model).logLikelihood())
        .isCloseTo(-2 * (2 * Math.log(2 * Math.PI) + Math.log(100) + 2), within(1e-6));
  }

  @Test
  void aModelOfTheFirstFormatStillPredictsAndADamagedOneIsRefused() throws IOException {
    Path fixture = Path.of("src/test/resources/fixtures/v1/gmm");
    Path input = csv("id,x", List.of("a,0", "b,12"));
    CommandRun run =
        CommandRun.of(
                fresh(""),
                "predict",
                "--input",
                input,
                "--id",
                "id",
                "--model",
                fixture,
                "--no-report")
            .succeeded();
    // Fitted to -1, -1, 1, 1, 10 and 14 without regularization: N(0, 1) twice as likely as N(12,
    // 4).
    assertThat(run.byId("cluster")).isEqualTo(Map.of("a", "0", "b", "1"));
    assertThat(Double.parseDouble(run.byId("cluster_log_density").get("b")))
        .isCloseTo(-Math.log(3 * Math.sqrt(8 * Math.PI)), within(1e-4));

    Path damaged = Files.createDirectory(fresh(""));
    ObjectNode model = (ObjectNode) Json.parse(Files.readAllBytes(fixture.resolve("model.json")));
    ((ObjectNode) model.get("model")).set("covariances", Json.of(new double[][] {{1}, {-4}}));
    Files.writeString(damaged.resolve("model.json"), Json.print(model));
    CommandRun.of(fresh(""), "predict", "--input", input, "--model", damaged)
        .refused("damaged", "positive definite");
  }
}
