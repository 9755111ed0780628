package dev.covey.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.support.Json;
import dev.covey.testing.CommandRun;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path directory;

  private String report(Object... words) throws IOException {
    return Files.readString(
        CommandRun.of(directory.resolve("out"), words).succeeded().output().resolve("report.html"));
  }

  private static String body(String html) {
    return html.substring(html.indexOf("<body>"), html.indexOf("<footer"));
  }

  private static JsonNode charts(String html) throws IOException {
    int start = html.indexOf('{', html.indexOf("id=\"data\""));
    return Json.parse(
            html.substring(start, html.indexOf("</script>", start))
                .getBytes(StandardCharsets.UTF_8))
        .get("charts");
  }

  @Test
  void saysWhatWasFoundInTheInputsUnits() throws IOException {
    List<String> lines =
        List.of(
            "a,10,5000,x",
            "b,11,5000,x",
            "c,12,5000,x",
            "d,13,5000,x",
            "e,19,5000,x",
            "f,50,1000,x",
            "g,52,1000,x",
            "h,?,1,x");
    Path input =
        Inputs.csv(directory.resolve("in put.csv"), "id,age,income,note", lines.size(), lines::get);
    String html = report("kmeans", "--input", input, "--k", 2, "--id", "id", "--scale", "standard");
    assertThat(body(html))
        .containsSubsequence(
            "2 clusters in 7 rows",
            "Cluster 0",
            "71.4%",
            "High income; low age.",
            "Centre: age 13 · income 5,000",
            "Typical: d<td>13",
            "Outlying: e<td>19",
            "Cluster 1",
            "Centre: age 51 · income 1,000",
            "Skipped rows",
            "line 9",
            "Columns that are not features",
            "note",
            "Warnings",
            "covey kmeans --input &#39;" + input + "&#39; --k 2");
    JsonNode first = charts(html).at("/scatter/groups/1/points/0");
    assertThat(first.get(0).asDouble())
        .isCloseTo(first.get(2).asText().equals("f") ? 50 : 52, within(1e-9));
  }

  @Test
  void ellipsesAreTheCovariancesInTheInputsUnits() throws IOException {
    List<String> lines = List.of("8,1000", "12,3000", "9,2500", "11,1500");
    Path input = Inputs.csv(directory.resolve("in.csv"), "x,y", lines.size(), lines::get);
    JsonNode ellipse =
        charts(report("gmm", "--input", input, "--k", 1, "--scale", "minmax"))
            .at("/scatter/groups/0/ellipse");
    Map.of("x", 10.0, "y", 2000.0, "xx", 2.5, "xy", 750.0, "yy", 625_000.0)
        .forEach(
            (key, value) ->
                assertThat(ellipse.get(key).asDouble())
                    .as(key)
                    .isCloseTo(value, withinPercentage(0.01)));
  }

  @Test
  void staysUnderThreeMegabytesWithManyClustersAndNamesThatSwellWhenEscaped() throws IOException {
    String html =
        report(
            "kmeans",
            "--input",
            Inputs.crowded(directory, 500, 4200, "<"),
            "--k",
            500,
            "--id",
            "id",
            "--init",
            "random",
            "--max-iter",
            1);
    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(3_000_000);
    assertThat(body(html)).contains("largest of 500 clusters").doesNotContain("<<<");
  }

  @Test
  void coversTheFeaturesThatVaryMostInWideSparseRows() throws IOException {
    Path input =
        Inputs.csv(
            directory.resolve("in.libsvm"),
            "0 50000:1",
            20,
            row -> "0 " + (row + 1) + ":1 " + (row % 2 == 0 ? 40_000 : 45_000) + ":9");
    assertThat(body(report("kmeans", "--input", input, "--k", 2)))
        .contains("the 1,000 that vary most", "High features[40000]; low features[45000].");
  }

  @Test
  void tellsRingsApartByTheirSpreadAndShowsNoValueForAnIgnoredFeature() throws IOException {
    Path input =
        Inputs.csv(
            directory.resolve("in.csv"),
            "x,y,z",
            120,
            row ->
                (row < 90 ? 6 : 1) * Math.cos(row)
                    + ","
                    + (row < 90 ? 6 : 1) * Math.sin(row)
                    + ","
                    + row % 5);
    assertThat(
            body(
                report(
                    "dbscan",
                    "--input",
                    input,
                    "--eps",
                    1,
                    "--min-points",
                    3,
                    "--feature-weights",
                    "z=0")))
        .containsSubsequence("spread more widely.", "z (ignored)", "packed more tightly.");
  }

  @Test
  void aMedoidOfAPrecomputedTableIsNotGivenItsClustersMeans() throws IOException {
    List<String> lines = List.of("a,0,1,2", "b,1,0,1", "c,2,1,0");
    Path input = Inputs.csv(directory.resolve("in.csv"), "id,a,b,c", 3, lines::get);
    assertThat(
            body(
                report(
                    "kmedoids",
                    "--input",
                    input,
                    "--id",
                    "id",
                    "--metric",
                    "precomputed",
                    "--k",
                    1)))
        .contains("Nearest to b, a and c.", "Medoid b. Mean distances: a 1 · b 0.6667");
  }

  @Test
  void isLeftOutOnRequest() throws IOException {
    Path input = Inputs.csv(directory.resolve("in.csv"), "x", 4, row -> row * row + "");
    assertThat(
            CommandRun.of(
                    directory.resolve("out"), "kmeans", "--input", input, "--k", 2, "--no-report")
                .succeeded()
                .output()
                .resolve("report.html"))
        .doesNotExist();
  }
}
