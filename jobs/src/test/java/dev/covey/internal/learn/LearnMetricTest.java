package dev.covey.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnMetricTest {
  @TempDir private Path directory;

  /** The class is the parity of the id. It shows in x, and y is far larger noise. */
  private Path rows() throws IOException {
    Random random = new Random(1);
    return Files.writeString(
        directory.resolve("rows.csv"),
        IntStream.range(0, 60)
            .mapToObj(
                id ->
                    "r"
                        + id
                        + ","
                        + (id % 2 * 10 + random.nextGaussian())
                        + ","
                        + 500 * random.nextGaussian())
            .collect(Collectors.joining("\n", "id,x,y\n", "\n")));
  }

  private CommandRun learn(String pairs) throws IOException {
    return CommandRun.of(
        directory.resolve("metric"),
        "learn-metric",
        "--input",
        rows(),
        "--id",
        "id",
        "--scale",
        "minmax",
        "--pairs",
        Files.writeString(directory.resolve("pairs.csv"), pairs));
  }

  @Test
  void aModelKeepsTheMetricThatItWasFittedWith() throws IOException {
    CommandRun metric =
        learn(
                IntStream.range(0, 20)
                    .mapToObj(
                        id ->
                            "r%s,r%s,similar\nr%s,r%s,Dissimilar\n"
                                .formatted(id, id + 2, id, id + 1))
                    .collect(Collectors.joining("", "id1,id2,relation\n", "")))
            .succeeded();
    assertThat(metric.output().resolve("report.html")).content().contains("Feature weights");
    CommandRun fit =
        CommandRun.of(
                directory.resolve("fit"),
                "kmedoids",
                "--input",
                rows(),
                "--id",
                "id",
                "--k",
                2,
                "--learned-metric",
                metric.output(),
                "--no-report")
            .succeeded();
    Map<String, String> clusters = fit.byId("cluster");
    IntStream.range(0, 60)
        .forEach(id -> assertThat(clusters.get("r" + id)).isEqualTo(clusters.get("r" + id % 2)));
    assertThat(clusters.get("r0")).isNotEqualTo(clusters.get("r1"));
    assertThat(metric.output().resolve("model/model.json")).content().contains("formatVersion");
    CommandRun.of(directory.resolve("no"), "predict", "--input", rows(), "--model", metric.output())
        .refused("'learn-metric' model");
    CommandRun.of(
            directory.resolve("no"),
            "kmeans",
            "--input",
            rows(),
            "--k",
            2,
            "--learned-metric",
            fit.output())
        .refused("holds no learned metric");
    Files.move(metric.output(), directory.resolve("gone"));
    assertThat(
            CommandRun.of(
                    directory.resolve("new"),
                    "predict",
                    "--input",
                    rows(),
                    "--model",
                    fit.output(),
                    "--no-report")
                .succeeded()
                .rows())
        .containsExactlyInAnyOrderElementsOf(fit.rows());
  }

  @Test
  void faultyPairsNameTheCell() throws IOException {
    learn("id1,id2,relation\nr0,r2,similar\nr1,r99,dissimilar\n")
        .refused("pairs.csv, line 3, column id2", "r99");
    learn("id1,id2,relation\nr0,r2,alike\n").refused("line 2, column relation", "alike");
    learn("a,b,relation\nr0,r2,similar\n").refused("id1, id2 and relation");
  }
}
