package dev.covey.internal.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KMeansCommandTest {
  private static final String FAITHFUL = "../examples/faithful.csv";

  @TempDir Path directory;

  private CommandRun kmeans(String output, Object... words) {
    return CommandRun.of(
        directory.resolve(output),
        Stream.concat(Stream.of("kmeans", "--no-report"), Arrays.stream(words)).toArray());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @Test
  void matchesROnOldFaithful() {
    CommandRun run = kmeans("out", "--input", FAITHFUL, "--k", 2).succeeded();
    JsonNode summary = run.summary();
    assertThat(summary.get("objective").asDouble()).isCloseTo(8901.768721, within(1e-6));
    assertThat(
            summary.at("/metrics/withinSS").asDouble()
                + summary.at("/metrics/betweenSS").asDouble())
        .isCloseTo(50440.157025, within(1e-5));
    assertThat(summary.get("kernel").asText()).startsWith("vector");
    assertThat(run.out()).contains("2 clusters in 272 rows", "172", "80.285");
  }

  @Test
  void printsOnlyTheSummaryWithJson() throws IOException {
    CommandRun run = kmeans("out", "--input", FAITHFUL, "--k", 2, "--json").succeeded();
    assertThat(Json.parse(run.out().getBytes(StandardCharsets.UTF_8))).isEqualTo(run.summary());
  }

  @Test
  void startsFromCentresMatchedByNameAndKeepsTheirOrder() throws IOException {
    CommandRun first =
        kmeans(
                "first",
                "--input",
                FAITHFUL,
                "--scale",
                "standard",
                "--init",
                file("start.csv", "Waiting,eruptions\n50,2\n80,4\n"))
            .succeeded();
    assertThat(first.summary().get("sizes")).hasToString("[98,174]");
    CommandRun next =
        kmeans("next", "--input", FAITHFUL, "--scale", "standard", "--init", first.output())
            .succeeded();
    assertThat(next.summary().get("sizes")).hasToString("[98,174]");
    assertThat(next.summary().at("/moved/0").asDouble()).isLessThan(1e-9);
  }

  @Test
  void renamesItsColumnsOnAClash() throws IOException {
    CommandRun run =
        kmeans("out", "--input", file("in.csv", "x,Cluster\n1,a\n2,b\n9,c\n"), "--k", 2)
            .succeeded();
    assertThat(run.rows().get(2))
        .containsEntry("Cluster", "c")
        .containsEntry("cluster_2", "1")
        .containsEntry("cluster_2_distance", "0.0");
    assertThat(run.err()).contains("cluster_2");
  }

  @Test
  void refusesWrongOptions() throws IOException {
    kmeans("out", "--input", FAITHFUL).refused("--k");
    kmeans("out", "--input", FAITHFUL, "--k", 273).refused("273", "272");
    kmeans("out", "--input", FAITHFUL, "--k", 2, "--restart", 3).refused("--restarts");
    kmeans("out", "--input", FAITHFUL, "--k", 2, "--tol", "NaN").refused("--tol");
    kmeans("out", "--input", FAITHFUL, "--k", 2, "--metric", "manhattan").refused("kmedoids");
    kmeans("out", "--input", FAITHFUL, "--k", 2, "--init", "best").refused("--init", "best");
    kmeans(
            "out",
            "--input",
            FAITHFUL,
            "--k",
            3,
            "--init",
            file("two.csv", "eruptions,waiting\n1,2\n3,4\n"))
        .refused("--k is 3", "2 centres");
    kmeans("out", "--input", FAITHFUL, "--init", file("narrow.csv", "eruptions\n1\n3\n"))
        .refused("waiting");
  }

  @Test
  void predictsFromAStoredVersionOneModel() throws IOException {
    Path rows = file("new.csv", "waiting,eruptions\n54.75,5.09433\n80,4\n");
    CommandRun run =
        CommandRun.of(
                directory.resolve("out"),
                "predict",
                "--input",
                rows,
                "--model",
                "src/test/resources/fixtures/v1/kmeans",
                "--no-report")
            .succeeded();
    assertThat(run.rows()).extracting(row -> row.get("cluster")).containsExactly("1", "0");
    assertThat(Double.parseDouble(run.rows().get(0).get("cluster_distance")))
        .isCloseTo(3, within(1e-12));
  }
}
