package dev.covey.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobFileTest {
  @TempDir Path directory;

  private String file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "job", ".properties"), text)
        .toString();
  }

  private static List<String> expand(Map<String, String> environment, String... words)
      throws IOException {
    return JobFile.expand(List.of(words), Commands.parser(words[0]), environment);
  }

  @Test
  void theCommandLineWinsOverALaterFileAndThatOverAnEarlierOne() throws IOException {
    String first =
        file("\uFEFFk = 3\nseed = 5\nmax-iter = 9\noverwrite\n# a note\ndelimiter = \\t");
    String second = file("--seed: 6  \nk = ${UNSET}");
    assertThat(expand(Map.of(), "kmeans", "--config", first, "--k=4", "--config=" + second))
        .containsExactly(
            "kmeans", "--delimiter=\t", "--max-iter=9", "--overwrite", "--seed=6", "--k=4");
  }

  @Test
  void takesVariablesAsTextWithDefaults() throws IOException {
    String job = file("input = in/${DAY}/${PART:-all}.csv\ninit = ${PREVIOUS:-}\nid = ${ID}");
    assertThat(expand(Map.of("DAY", "2024-05-01", "ID", "$1 \\ ${DAY}"), "kmeans", "--config", job))
        .containsExactly("kmeans", "--id=$1 \\ ${DAY}", "--input=in/2024-05-01/all.csv");
    assertThatThrownBy(() -> expand(Map.of("ID", "id"), "kmeans", "--config", job))
        .hasMessageContainingAll(job, "DAY", "not set");
  }

  @Test
  void turnsSparksOptionsIntoSettings() throws IOException {
    String job =
        file("master = yarn\ndeploy-mode = cluster\nexecutor-memory = 8g\nspark.a.b = c d");
    assertThat(expand(Map.of(), "kmeans", "--config", job))
        .containsExactly(
            "kmeans",
            "--conf=spark.a.b=c d",
            "--conf=spark.executor.memory=8g",
            "--conf=spark.master=yarn",
            "--conf=spark.submit.deployMode=cluster");
  }

  @Test
  void refusesWhatIsNoJobFile() throws IOException {
    Map<String, String> faults =
        Map.of(
            file("clusters = 3"),
            "'clusters'",
            file("config = other"),
            "'config'",
            file("input = C:\\users"),
            "backslash",
            file("1,2\n".repeat(300_000)),
            "megabyte",
            directory + "/absent",
            "is not a file");
    faults.forEach(
        (path, sign) ->
            assertThatThrownBy(() -> expand(Map.of(), "kmeans", "--config", path))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(path, sign));
  }

  @Test
  void everyExampleIsAValidJobFile() throws IOException {
    Map<String, String> environment =
        Map.of(
            "COVEY_IMAGE",
            "covey:1",
            "KUBERNETES_API",
            "https://api:6443",
            "SPARK_MASTER_URL",
            "spark://master:7077");
    for (String name : List.of("nightly", "standalone", "yarn", "kubernetes")) {
      List<String> words =
          expand(
              environment,
              "kmeans",
              "--config",
              "../conf/" + name + ".properties",
              "--input=a",
              "--output=b");
      assertThat(
              Commands.parser("kmeans")
                  .parseArgs(words.toArray(String[]::new))
                  .subcommand()
                  .matchedOptions())
          .hasSizeGreaterThan(3);
    }
  }
}
