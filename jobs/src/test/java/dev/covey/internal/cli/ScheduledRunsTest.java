package dev.covey.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.testing.CommandRun;
import dev.covey.testing.ObjectStore;
import dev.covey.testing.Printed;
import dev.covey.testing.Scatter;
import dev.covey.testing.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a nightly job relies on. */
class ScheduledRunsTest {
  @TempDir Path directory;

  private Path csv(String name, List<double[]> rows) throws IOException {
    return Scatter.csv(directory.resolve(name + ".csv"), rows);
  }

  private CommandRun run(String output, String command, Path input, Object... more) {
    return CommandRun.of(
        directory.resolve(output),
        Stream.concat(
                Stream.of(command, "--input", input, "--id", "id", "--no-report"),
                Arrays.stream(more))
            .toArray());
  }

  /** Rows one unit above and below each centre, in these numbers. */
  private static List<double[]> around(double[] centers, int... sizes) {
    List<double[]> rows = new ArrayList<>();
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      for (int row = 0; row < sizes[cluster]; row++) {
        rows.add(new double[] {centers[cluster], row % 2 * 2 - 1});
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmeans", "gmm", "fuzzy"})
  void lastNightsRunKeepsTheIdsAndTellsTheMovement(String command) throws IOException {
    CommandRun monday =
        run("latest", command, csv("monday", around(new double[] {0, 100}, 60, 40)), "--k", 2)
            .succeeded();
    CommandRun tuesday =
        run(
                "latest",
                command,
                csv("tuesday", around(new double[] {3, 99}, 20, 80)),
                "--init",
                monday.output(),
                "--overwrite")
            .succeeded();
    assertThat(tuesday.summary().get("sizes")).hasToString("[20,80]");
    assertThat(Json.as(tuesday.summary().get("moved"), double[].class))
        .containsExactly(new double[] {3, 1}, within(1e-4));
  }

  @Test
  void predictReportsDriftOnlyWhereThereIsSome() throws IOException {
    Path training = csv("training", around(new double[] {0, 100}, 120, 80));
    Path model = run("model", "kmeans", training, "--k", 2).succeeded().output();
    JsonNode same = run("same", "predict", training, "--model", model).succeeded().summary();
    assertThat(same.at("/drift/shareShift").asDouble()).isZero();
    assertThat(same.get("warnings")).isEmpty();

    CommandRun later =
        run(
                "later",
                "predict",
                csv("later", around(new double[] {3, 103}, 40, 160)),
                "--model",
                model)
            .succeeded();
    JsonNode drift = later.summary().get("drift");
    assertThat(drift.get("shares")).hasToString("[0.2,0.8]");
    assertThat(drift.get("trainingShares")).hasToString("[0.6,0.4]");
    assertThat(drift.get("shareShift").asDouble()).isCloseTo(0.4, within(1e-12));
    assertThat(drift.get("trainingMeanDistance").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(drift.get("meanDistance").asDouble()).isCloseTo(Math.sqrt(10), within(1e-12));
    assertThat(later.err()).contains("shares have drifted", "mean distance has drifted");
  }

  @Test
  void aDamagedOrNewerModelIsNamedAsSuch() throws IOException {
    Path input = csv("rows", Scatter.rows(30, 1));
    Path model = run("model", "kmeans", input, "--k", 2).succeeded().output();
    Path manifest = model.resolve("model/model.json");
    String text = Files.readString(manifest);
    for (String damaged :
        List.of(
            "",
            "[]",
            text.substring(0, text.length() / 2),
            text.replace("\"centers\"", "\"other\""))) {
      Files.writeString(manifest, damaged);
      run("out", "predict", input, "--model", model).refused("is damaged", "fit it again");
    }
    Files.writeString(manifest, text.replace("\"formatVersion\" : 1", "\"formatVersion\" : 99"));
    run("out", "kmeans", input, "--init", model).refused("version 99", "Upgrade");
  }

  @ParameterizedTest
  @ValueSource(strings = {".*\\.claim", ".*/part-.*", ".*/model.json", ".*/moving-in"})
  void aFullDiskIsNamedAndTheEarlierResultStays(String file) throws Exception {
    Path out = directory.resolve("out");
    String line =
        "kmeans --k 2 --no-report --overwrite --input "
            + csv("rows", Scatter.rows(30, 1))
            + " --output "
            + ObjectStore.uri(out);
    assertThat(Printed.by(line).status()).isZero();
    Map<String, String> before = Trees.contents(directory);
    Printed full = ObjectStore.with(ObjectStore.fullAt(file), () -> Printed.by(line));
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.text()).contains("The disk is full").doesNotContain("\tat ");
    assertThat(Trees.contents(directory)).isEqualTo(before);
  }

  @Test
  void noSecretIsShownOrStored() throws IOException {
    List<double[]> rows = Scatter.rows(30, 1);
    rows.add(new double[] {Double.NaN, 1});
    csv("rows", rows);
    Files.writeString(directory.resolve("start.csv"), "x,y\n0,0\n9,9\n");
    String store = ObjectStore.uri(directory).replace("bucket", "ann:hush@bucket");
    String line =
        "kmeans --id id --conf spark.app.secret=hushed-up --init "
            + store
            + "/start.csv --output "
            + store
            + "/out --input "
            + store;
    Printed refused = Printed.by(line + "/absent.csv");
    Printed done = Printed.by(line + "/rows.csv");
    assertThat(List.of(refused.status(), done.status())).as(done.text()).containsExactly(2, 0);
    assertThat(refused.text() + done.text()).contains("ann:***@bucket").doesNotContain("hush");
    assertThat(Trees.contents(directory.resolve("out")))
        .containsKey("report.html")
        .allSatisfy((name, text) -> assertThat(text.contains("hush")).as(name).isFalse());
  }
}
