package dev.covey.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputOptionsTest {
  @TempDir Path folder;

  @Test
  void carriesEveryOverrideToTheReaderAndTheWriter() throws IOException {
    String text = "9;9\nid;1;w\n'=a;b';1.000;1\nZoë;3.000;3\nc;-1;1\n";
    Path input = Files.writeString(folder.resolve("a.dat"), text, StandardCharsets.ISO_8859_1);
    CommandRun run =
        CommandRun.of(
                folder.resolve("out"),
                "kmeans",
                "--k",
                1,
                "--no-report",
                "--input",
                input,
                "--format",
                "tsv",
                "--encoding",
                "latin-1",
                "--delimiter",
                "semicolon",
                "--quote",
                "'",
                "--escape",
                "backslash",
                "--header",
                "yes",
                "--skip-lines",
                1,
                "--decimal",
                "comma",
                "--missing=-1",
                "--verbatim",
                "--id",
                "ID",
                "--weight",
                "w",
                "--bad-rows",
                "impute",
                "--scale",
                "minmax")
            .succeeded();

    assertThat(run.summary().at("/centers/0/0").asDouble()).isCloseTo(2500, within(1e-9));
    assertThat(run.byId("1")).isEqualTo(Map.of("=a;b", "1.000", "Zoë", "3.000", "c", "-1"));
  }

  @Test
  void keepsABadRowInTheOutputAndWarnsOfFormulas() throws IOException {
    Path input =
        Files.writeString(folder.resolve("a.csv"), "id,x,note\na,1,=1+1\nb,2,\nc,3,\nd,12oo,\n");
    CommandRun run =
        CommandRun.of(folder.resolve("out"), "kmeans", "--k", 1, "--no-report", "--input", input)
            .succeeded();

    assertThat(run.byId("cluster")).isEqualTo(Map.of("a", "0", "b", "0", "c", "0", "d", ""));
    assertThat(run.byId("cluster_skipped").get("d")).contains("12oo");
    assertThat(run.byId("note").get("a")).isEqualTo("'=1+1");
    assertThat(run.summary().get("warnings").toString()).contains("--verbatim", "line 5");
    assertThat(run.summary().at("/leftOut/note").asText()).isEqualTo("it holds text");
  }

  @Test
  void refusesValuesThatMeanNothing() throws IOException {
    Path input = Files.writeString(folder.resolve("a.csv"), "x\n1\n2\n");
    for (String option :
        List.of(
            "--format=xlsx",
            "--output-format=libsvm",
            "--encoding=klingon",
            "--delimiter=ab",
            "--header=maybe",
            "--skip-lines=-1",
            "--decimal=;",
            "--max-bad-fraction=2",
            "--partitions=0",
            "--feature-weights=x=-1")) {
      CommandRun.of(folder.resolve("out"), "kmeans", "--k", 1, "--input", input, option)
          .refused(option.substring(0, option.indexOf('=')));
    }
  }
}
