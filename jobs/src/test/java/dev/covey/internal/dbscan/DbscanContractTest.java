package dev.covey.internal.dbscan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DbscanContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("dbscan", "--eps", "2.5", "--min-points", "5");
  }

  @Test
  void aListGivesATableAndSaysWhichValueWasWritten() throws IOException {
    CommandRun run =
        CommandRun.of(
                fresh(""),
                "dbscan",
                "--input",
                csv("id,x,y", blobs()),
                "--id",
                "id",
                "--eps",
                "50, 1.5,0.001",
                "--no-report")
            .succeeded();
    JsonNode summary = run.summary();

    assertThat(summary.get("sweep").findValuesAsText("eps"))
        .containsExactly("0.001", "1.5", "50.0");
    assertThat(summary.get("sweep").findValuesAsText("clusters")).containsExactly("0", "3", "1");
    assertThat(summary.get("sweep").findValuesAsText("chosen"))
        .containsExactly("false", "true", "false");
    assertThat(summary.at("/sweep/0/noise").asInt()).isEqualTo(180);
    assertThat(summary.get("eps").asDouble()).isEqualTo(1.5);
    assertThat(summary.get("kDistances")).hasSize(180);
    assertThat(run.out()).contains("clusters", "chosen");
  }

  @Test
  void aRunOfNothingButNoiseWarnsAndStillPredicts() throws IOException {
    Path input = csv("id,x,y", blobs());
    CommandRun run =
        CommandRun.of(fresh(""), "dbscan", "--input", input, "--id", "id", "--eps", "1e-6")
            .succeeded();
    CommandRun predicted =
        CommandRun.of(fresh(""), "predict", "--input", input, "--model", run.output()).succeeded();

    assertThat(run.summary().get("k").asInt()).isZero();
    assertThat(run.err()).contains("Every row is noise", "suggests");
    assertThat(predicted.byId("cluster_role").values()).hasSize(180).containsOnly("noise");
  }

  @Test
  void wrongOptionsAreRefused() throws IOException {
    Path input = csv("id,x,y", blobs());
    Map.of(
            "--eps=5d", "--eps is '5d'",
            "--eps=1,", "--eps is '1,'",
            "--eps=-1", "positive",
            "--min-points=0", "--min-points is 0",
            "--min-points=181", "--eps auto",
            "--metric=precomputed", "hierarchical")
        .forEach(
            (option, cause) ->
                CommandRun.of(fresh(""), "dbscan", "--input", input, option).refused(cause));
  }
}
