package dev.covey.internal.sampled;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.testing.CommandRun;
import dev.covey.testing.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wide sparse rows against their twin: the same rows with their few used features side by side. */
class WideSparseTest {
  private static final int USED = 60;

  @TempDir Path directory;

  private Path rows(String name, int stride) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 1100; row++) {
      int topic = random.nextInt(6) % 4;
      Map<Integer, Double> words = new TreeMap<>();
      while (words.size() < 6) {
        words.put(
            1 + stride * (topic < 3 ? topic * USED / 3 + random.nextInt(10) : random.nextInt(USED)),
            1 + random.nextDouble());
      }
      lines.add(
          row % 50 == 49
              ? lines.get(row - 7)
              : topic
                  + words.entrySet().stream()
                      .map(word -> " " + word.getKey() + ":" + word.getValue())
                      .collect(Collectors.joining()));
    }
    return Files.write(directory.resolve(name + ".libsvm"), lines);
  }

  private CommandRun run(String name, String command, Path input) {
    return CommandRun.of(
            directory.resolve(name),
            Stream.concat(
                    Stream.of(command.split(" ")),
                    Stream.of("--label", "label", "--output-format", "json", "--input", input))
                .toArray())
        .succeeded();
  }

  private static List<String> labels(CommandRun run) throws IOException {
    List<String> labels = new ArrayList<>();
    for (Map.Entry<String, String> part :
        new TreeMap<>(Trees.contents(run.output().resolve("assignments"))).entrySet()) {
      for (String line :
          part.getKey().startsWith("part-")
              ? part.getValue().lines().toList()
              : List.<String>of()) {
        JsonNode row = Json.parse(line.getBytes(StandardCharsets.UTF_8));
        labels.add(row.get("cluster") + row.path("cluster_role").asText());
      }
    }
    return labels;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dbscan --metric cosine --eps 0.15 --min-points 5",
        "dbscan --eps 0.4,0.7,1.1,1.6,2.3,3.3,4.7 --min-points 4 --partitions 3 --no-report",
        "hierarchical --k 4",
        "hierarchical --k 9 --linkage centroid --no-report",
        "hierarchical --k 9 --linkage median --no-report",
        "hierarchical --k 4 --linkage average --metric manhattan --no-report",
        "kmedoids --k 3",
        "spectral --k 3 --sigma 2"
      })
  void givesWhatTheDenseWayDoes(String command) throws IOException {
    Path wide = rows("wide", 4000);

    CommandRun sparse = run("sparse", command, wide);

    assertThat(labels(sparse))
        .hasSize(1100)
        .isEqualTo(
            labels(
                run(
                    "dense",
                    command + (command.contains("no-report") ? "" : " --no-report"),
                    rows("narrow", 1))));
    assertThat(labels(run("again", "predict --no-report --model " + sparse.output(), wide)))
        .isEqualTo(labels(sparse));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmedoids", "hierarchical"})
  void rowsBeyondTheSampleAreLabelled(String method) throws IOException {
    CommandRun run = run("out", method + " --k 4 --sample 300 --no-report", rows("wide", 4000));

    assertThat(run.summary().at("/metrics/adjustedRand").asDouble()).isGreaterThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({
    "dbscan-sparse, 1 1:1 5000:1.2|1 2:1 4000:1|1 3:9, 0border|1core|-1noise",
    "kmeans-magnified, 1 1:3e-170|1 1:40e-170, 0|1"
  })
  void modelsOfVersionTwoStillLabelRows(String model, String rows, String labels)
      throws IOException {
    Path input = Files.write(directory.resolve("new.libsvm"), List.of(rows.split("\\|")));

    assertThat(
            labels(
                run(
                    "out",
                    "predict --no-report --model src/test/resources/fixtures/v2/" + model,
                    input)))
        .containsExactly(labels.split("\\|"));
  }
}
