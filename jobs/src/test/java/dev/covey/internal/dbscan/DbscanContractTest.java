package dev.covey.internal.dbscan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.local.LocalDbscan;
import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
            "--eps=5d", "--eps cannot be '5d'",
            "--eps=1,", "--eps cannot be '1,'",
            "--eps=-1", "positive",
            "--min-points=0", "--min-points cannot be '0'",
            "--min-points=181", "--eps auto",
            "--metric=precomputed", "hierarchical")
        .forEach(
            (option, cause) ->
                CommandRun.of(fresh(""), "dbscan", "--input", input, option).refused(cause));
  }

  @Test
  void blockAgainstBlockOnSparkEqualsOneRegion() throws IOException {
    Random random = new Random(5);
    double[][] rows = new double[400][];
    Arrays.setAll(rows, row -> random.doubles(12).toArray());
    String header =
        IntStream.range(0, 12).mapToObj(f -> ",x" + f).collect(Collectors.joining("", "id", ""));
    List<String> lines =
        IntStream.range(0, rows.length)
            .mapToObj(
                row ->
                    row
                        + Arrays.stream(rows[row])
                            .mapToObj(x -> "," + x)
                            .collect(Collectors.joining()))
            .toList();
    Object[] words = {
      "dbscan",
      "--input",
      csv(header, lines),
      "--id=id",
      "--eps=0.7",
      "--min-points=3",
      "--partitions=4",
      "--no-report"
    };
    CommandRun run = CommandRun.distributed(fresh(""), words).succeeded();

    LocalDbscan local = LocalDbscan.fit(rows, DbscanOptions.of(0.7, 3));
    int[] clusters = local.predict(rows);
    List<DbscanRole> roles = local.roles(rows);
    assertThat(roles).contains(DbscanRole.values());
    assertThat(run.summary().at("/plan/exchange").asText()).isEqualTo("blocks");
    assertThat(run.err()).contains("block against block");
    assertThat(run.rows())
        .hasSize(rows.length)
        .allSatisfy(
            row -> {
              int id = Integer.parseInt(row.get("id"));
              assertThat(row)
                  .containsEntry("cluster", String.valueOf(clusters[id]))
                  .containsEntry("cluster_role", roles.get(id).toString());
            });
  }
}
