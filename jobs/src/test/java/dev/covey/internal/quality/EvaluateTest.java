package dev.covey.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.FeatureOptions;
import dev.covey.core.Metric;
import dev.covey.spark.Evaluator;
import dev.covey.testing.CommandRun;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateTest {
  @TempDir Path directory;

  private CommandRun evaluate(String csv, String... more) throws IOException {
    Path input = Files.writeString(directory.resolve("input.csv"), csv);
    return CommandRun.distributed(
        directory.resolve("judged"),
        Stream.concat(Stream.of("evaluate", "--input", input), Stream.of(more)).toArray());
  }

  @Test
  void judgesNamedClustersWithNoiseAgainstClasses() throws IOException {
    CommandRun run =
        evaluate(
                "x,group,truth\n0,west,a\n2,west,a\n10,east,b\n500,-1,b\n",
                "--cluster-column",
                "group",
                "--label",
                "truth")
            .succeeded();
    JsonNode summary = run.summary();
    assertThat(summary.get("noise").asInt()).isEqualTo(1);
    assertThat(summary.at("/metrics/silhouette").asDouble()).isCloseTo(1.55 / 3, within(1e-12));
    assertThat(summary.at("/metrics/totalSS").asDouble()).isCloseTo(56, within(1e-12));
    assertThat(summary.at("/metrics/adjustedRand").asDouble()).isCloseTo(4.0 / 7, within(1e-12));
    assertThat(summary.get("contingency"))
        .hasToString(
            "{\"classes\":[\"a\",\"b\"],\"clusters\":[\"-1\",\"east\",\"west\"],\"counts\":[[0,0,2],[1,1,0]]}");
    assertThat(run.output().resolve("report.html")).exists();
  }

  @Test
  void aMissingClusterColumnIsRefused() throws IOException {
    evaluate("x,group\n0,0\n1,1\n").refused("cluster", "group");
  }

  @Test
  void aFitAndTheEvaluationOfItsOutputAgree() {
    CommandRun fit =
        CommandRun.of(
                directory.resolve("fit"),
                "gmm",
                "--input",
                "../examples/faithful.csv",
                "--k",
                2,
                "--no-report")
            .succeeded();
    CommandRun judged =
        CommandRun.of(
                directory.resolve("judged"),
                "evaluate",
                "--input",
                fit.output().resolve("assignments"),
                "--no-report")
            .succeeded();
    assertThat(judged.summary().get("features")).isEqualTo(fit.summary().get("features"));
    assertThat(judged.summary().get("metrics")).hasSize(6);
    judged
        .summary()
        .get("metrics")
        .fields()
        .forEachRemaining(
            figure ->
                assertThat(fit.summary().get("metrics").get(figure.getKey()).asDouble())
                    .isCloseTo(figure.getValue().asDouble(), withinPercentage(1e-9)));
  }

  @Test
  void theJavaApiTakesAnyMetric() {
    Dataset<Row> rows =
        SharedSpark.session()
            .sql("SELECT * FROM VALUES (0, 0, 7), (1, 1, 7), (4, 6, 9) AS t(x, y, segment)");
    assertThat(
            Evaluator.evaluate(rows, FeatureOptions.defaults(), "segment", Metric.MANHATTAN)
                .get("silhouette"))
        .isCloseTo(1.55 / 3, within(1e-12));
    assertThat(Evaluator.evaluate(rows, "segment").get("withinSS")).isEqualTo(1);
  }
}
