package dev.covey.internal.hdbscan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import dev.covey.testing.MethodContract;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class HdbscanContractTest extends MethodContract {
  @Override
  protected List<String> command() {
    return List.of("hdbscan");
  }

  @Test
  void saysWhatItPickedAndDrawsItsTree() throws IOException {
    CommandRun run = fit(csv("id,x,y", blobs())).succeeded();

    assertThat(run.summary().get("minClusterSize").asInt()).isBetween(10, 30);
    assertThat(run.summary().get("minClusterSizeChosenBy").asText()).isEqualTo("persistence");
    assertThat(run.out()).contains("minClusterSize");
    assertThat(run.output().resolve("report.html")).content().contains("Condensed tree");
    assertThat(run.byId("cluster_strength").values())
        .contains("1.0")
        .allMatch(cell -> Double.parseDouble(cell) > 0);
  }

  @Test
  void candidatesAreChosenByDbcv() throws IOException {
    CommandRun run = fit(csv("id,x,y", blobs()), "--k", "2..6", "--no-report").succeeded();

    assertThat(run.summary().get("chooseBy").asText()).isEqualTo("dbcv");
    assertThat(run.summary().get("sizes")).hasToString("[90,60,30]");
    assertThat(run.summary().at("/metrics/dbcv")).isEqualTo(run.summary().at("/sweep/1/dbcv"));
  }

  @Test
  void wrongOptionsAreRefusedAndLeaveNothingCached() throws IOException {
    Path input = csv("id,x,y", blobs());
    Set<Integer> cached = new HashSet<>(SharedSpark.context().getPersistentRDDs().keySet());

    Map.of(
            "--min-points=181",
            "add up to only 180",
            "--selection=best",
            "eom or leaf",
            "--metric=gower",
            "hierarchical")
        .forEach(
            (option, cause) ->
                CommandRun.distributed(fresh(""), "hdbscan", "--input", input, option)
                    .refused(cause));

    assertThat(cached).containsAll(SharedSpark.context().getPersistentRDDs().keySet());
  }
}
