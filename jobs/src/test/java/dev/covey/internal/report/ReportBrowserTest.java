package dev.covey.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.NiftiBytes;
import dev.covey.internal.image.format.Png;
import dev.covey.internal.image.format.Shape;
import dev.covey.testing.Browser;
import dev.covey.testing.CommandRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens each method's report in Chromium, and leaves a screenshot of each in target/screenshots.
 */
@Tag("browser")
class ReportBrowserTest {
  private static final String DRAWN = "!document.querySelector('.chart:not([data-drawn])')";

  /**
   * The charts with enough pixels in colour that they must show data, since axes and labels are
   * grey.
   */
  private static final String PAINTED =
      """
      [...document.querySelectorAll('.chart')].filter(chart => {
        const canvas = chart.querySelector('canvas');
        const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        let coloured = 0;
        for (let at = 0; at < pixels.length; at += 4) {
          const channels = [pixels[at], pixels[at + 1], pixels[at + 2]];
          coloured += pixels[at + 3] > 100 && Math.max(...channels) - Math.min(...channels) > 60;
        }
        return coloured > 20;
      }).map(chart => chart.id).join(' ')""";

  @TempDir static Path profile;
  private static Browser browser;

  @TempDir Path directory;

  @BeforeAll
  static void startBrowser() throws Exception {
    browser = new Browser(profile);
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  /**
   * Runs a command and opens its report, which must show exactly these charts, each with a working
   * tooltip.
   */
  private Path show(String name, String charts, Object... words) throws Exception {
    Path output = CommandRun.of(directory.resolve(name), words).succeeded().output();
    assertThat(Files.size(output.resolve("report.html"))).isLessThan(3_000_000);
    browser.open(output.resolve("report.html"), DRAWN);
    Files.write(
        Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
        browser.screenshot());
    assertThat(browser.problems()).as(name).isEmpty();
    assertThat(browser.evaluate("Object.keys(page.charts).join(' ')").asText())
        .as(name)
        .isEqualTo(charts);
    assertThat(browser.evaluate(PAINTED).asText()).as(name).isEqualTo(charts);
    for (String chart : charts.isEmpty() ? List.<String>of() : List.of(charts.split(" "))) {
      assertThat(tooltip(chart))
          .as(name + " " + chart)
          .isNotEmpty()
          .doesNotContain("undefined", "NaN");
    }
    assertThat(
            browser
                .evaluate(
                    "[...document.images].every(image => image.naturalWidth > 0 && image.closest('#pictures')) && !window.hacked")
                .asBoolean())
        .isTrue();
    assertThat(browser.problems()).as(name).isEmpty();
    return output;
  }

  private Path showHostile(String name, String charts, Object... words) throws Exception {
    Path output =
        show(
            name,
            charts,
            Stream.concat(
                    Arrays.stream(words),
                    Stream.of("--input", Inputs.hostile(directory), "--id", "id"))
                .toArray());
    assertThat(tooltip("scatter")).contains(Inputs.MARKUP + ": ");
    assertThat(tooltip("profile")).contains(Inputs.MARKUP + ": ");
    assertThat(text("#found")).contains("Typical: " + Inputs.MARKUP);
    assertThat(text("#skipped")).contains(Inputs.MARKUP);
    return output;
  }

  private static String chart(String id) {
    return "echarts.getInstanceByDom(document.getElementById('" + id + "'))";
  }

  private static String text(String selector) throws Exception {
    return browser
        .evaluate("document.querySelector('" + selector + "')?.textContent ?? ''")
        .asText();
  }

  private static String tooltip(String id) throws Exception {
    // A curve's tooltip follows the pointer anywhere in the plot.
    boolean curve = browser.evaluate("page.charts['" + id + "'].kind").asText().equals("curve");
    browser.evaluate(
        chart(id)
            + ".dispatchAction({type: 'showTip', "
            + (curve ? "x: 300, y: 150" : "seriesIndex: 0, dataIndex: 0")
            + "})");
    return text("#" + id + " .tip");
  }

  @Test
  void kMeansWithASweepThenItsModelAndItsClustersJudged() throws Exception {
    Path fitted =
        showHostile(
            "kmeans", "scatter profile silhouette sweep convergence", "kmeans", "--k", "2..6");
    assertThat(browser.evaluate("page.charts.sweep.markLabel").asText())
        .isEqualTo("k = " + browser.evaluate("page.charts.scatter.groups.length"));
    showHostile("predict", "scatter profile silhouette", "predict", "--model", fitted);
    showHostile("evaluate", "scatter profile silhouette", "evaluate", "--cluster-column", "kind");
    assertThat(text("#found")).contains("Cluster " + Inputs.MARKUP);
  }

  @Test
  void mixturesAndFuzzyClusters() throws Exception {
    showHostile("gmm", "scatter profile silhouette certainty convergence", "gmm", "--k", 3);
    assertThat(
            browser
                .evaluate(
                    chart("scatter")
                        + ".getOption().series.filter(series => series.type === 'line').length")
                .asInt())
        .isEqualTo(3);
    showHostile("fuzzy", "scatter profile silhouette certainty convergence", "fuzzy", "--k", 3);
  }

  @Test
  void hdbscanWithItsCondensedTree() throws Exception {
    showHostile("hdbscan", "scatter profile silhouette condensed-tree persistence", "hdbscan");
  }

  @Test
  void dbscanWithGreyNoise() throws Exception {
    showHostile(
        "dbscan", "scatter profile silhouette sweep k-distances", "dbscan", "--eps", "1.5,2,2.5");
    assertThat(
            browser
                .evaluate(
                    chart("scatter")
                        + ".getOption().series.find(series => series.name === 'Noise').itemStyle.color")
                .asText())
        .isEqualTo(Palette.NOISE);
  }

  @Test
  void treesMedoidsEigenvaluesAndMaps() throws Exception {
    showHostile(
        "hierarchical",
        "scatter profile silhouette dendrogram tree-heatmap",
        "hierarchical",
        "--k",
        4);
    assertThat(tooltip("tree-heatmap")).contains(Inputs.MARKUP);
    showHostile(
        "kmedoids", "scatter profile silhouette", "kmedoids", "--k", 3, "--metric", "gower");
    showHostile("spectral", "scatter profile silhouette eigenvalues", "spectral", "--k", 3);
    showHostile(
        "som", "scatter profile silhouette u-matrix hits convergence", "som", "--grid", "6x4");
  }

  @Test
  void fiveHundredClusters() throws Exception {
    show(
        "five-hundred",
        "scatter profile silhouette convergence",
        "kmeans",
        "--input",
        Inputs.crowded(directory, 500, 5000, "x"),
        "--id",
        "id",
        "--k",
        500);
    assertThat(browser.evaluate("document.querySelectorAll('#found details').length").asInt())
        .isEqualTo(500);
  }

  @Test
  void theMouseShowsARowAndTheLegendHidesOneOfTwoClusters() throws Exception {
    Path input =
        Inputs.csv(
            directory.resolve("in.csv"),
            "id,x",
            20,
            row -> "row" + row + "," + (row + row / 12 * 50));
    show(
        "one-feature",
        "scatter profile silhouette convergence",
        "kmeans",
        "--input",
        input,
        "--id",
        "id",
        "--k",
        2);
    JsonNode box =
        browser.evaluate("scatter.scrollIntoView(), scatter.getBoundingClientRect().toJSON()");
    JsonNode point =
        browser.evaluate(
            chart("scatter")
                + ".convertToPixel('grid', page.charts.scatter.groups[1].points.find(point => point[2] === 'row19').slice(0, 2))");
    browser.hover(
        box.get("x").asDouble() + point.get(0).asDouble(),
        box.get("y").asDouble() + point.get(1).asDouble());
    Browser.await("the tooltip", () -> text("#scatter .tip").equals("row19 · Cluster 1x: 69"));
    browser.click(
        box.get("x").asDouble() + box.get("width").asDouble() / 2 - 40,
        box.get("bottom").asDouble() - 12);
    Browser.await(
        "the legend",
        () ->
            browser
                .evaluate(
                    chart("scatter") + ".getOption().legend[0].selected['Cluster 0'] === false")
                .asBoolean());
  }

  @Test
  void images() throws Exception {
    ByteBuffer scan = NiftiBytes.file(ByteOrder.LITTLE_ENDIAN, 2, 1, 30, 30, 30);
    IntStream.range(0, 27_000)
        .forEach(
            at ->
                scan.put(
                    (byte)
                        Math.max(
                            0,
                            140
                                - 10
                                    * Math.hypot(
                                        at % 30 - 15,
                                        Math.hypot(at / 30 % 30 - 15, at / 900 - 15)))));
    show(
        "segment",
        "histogram convergence",
        "image",
        "segment",
        "--input",
        Files.write(directory.resolve("scan.nii"), scan.array()),
        "--k",
        3,
        "--mask",
        "nonzero");
    assertThat(browser.evaluate("document.images.length").asInt()).isEqualTo(6);

    // Noise in four channels is the picture whose previews compress least.
    int[] noise = new Random(1).ints(520 * 520 * 4, 0, 256).toArray();
    Path picture =
        Files.write(
            directory.resolve("noise.png"),
            Png.of(new Image(new Shape(520, 520, 1, 4), at -> noise[at], 8, true, null)));
    show("quantize", "convergence", "image", "quantize", "--input", picture, "--k", 8);
    Path compressed =
        show("compress", "convergence", "image", "compress", "--input", picture, "--k", 64);
    show("decompress", "", "image", "decompress", "--input", compressed);
    assertThat(browser.evaluate("document.images.length").asInt()).isOne();
  }

  @Test
  void theChecksNoticeAPageThatAsksForAFileOrFails() throws Exception {
    browser.open(
        Files.writeString(
            directory.resolve("broken.html"), "<img src=absent.png><script>nothing()</script>"),
        "true");
    Browser.await(
        "both problems",
        () ->
            browser.evaluate("true").asBoolean()
                && browser.problems().toString().contains("absent.png")
                && browser.problems().toString().contains("nothing is not defined"));
  }
}
