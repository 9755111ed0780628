package dev.covey.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.covey.core.FeatureOptions;
import dev.covey.core.Scale;
import dev.covey.internal.io.table.Table;
import dev.covey.testing.CommandRun;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that could be misread without a word. */
@ExtendWith(SharedSpark.class)
class MisreadsTest {
  @TempDir Path directory;
  private int runs;

  private Path file(String name, String text) {
    return Reading.write(directory.resolve(name), text);
  }

  private Path csv(String header, int rows, IntFunction<String> row) {
    return file(
        "rows" + runs++ + ".csv",
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private CommandRun run(String command, Path input, Object... more) {
    return CommandRun.of(
        directory.resolve("out" + runs++),
        Stream.of(command.split(" "), new Object[] {"--no-report", "--input", input}, more)
            .flatMap(Stream::of)
            .toArray());
  }

  @Test
  void aStreamingSinkIsReadByItsLogWhereverItHasMoved() {
    for (String name : List.of("a", "b c", "late")) {
      file("sink/day=1/" + name + ".csv", "x\n" + name.length() + "\n");
    }
    file(
        "sink/_spark_metadata/0", "v1\n{\"path\":\"file:/old/day=1/late.csv\",\"action\":\"add\"}");
    file(
        "sink/_spark_metadata/9.compact",
        "v1\n{\"path\":\"file:/old/day=1/a.csv\",\"action\":\"add\"}");
    file(
        "sink/_spark_metadata/10",
        "v1\n{\"path\":\"file:/old/day=1/b%20c.csv\",\"action\":\"add\"}");

    for (String input : List.of("sink", "sink/day=1", "sink/*/*.csv")) {
      Reading reading = Reading.of(directory.resolve(input));
      assertThat(reading.column("x")).containsExactly("1", "3");
      assertThat(reading.warnings()).contains("1 file", "has not committed");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, day=1, Delta", "_delta_log/0.json, */*.parquet, Delta",
        "_delta_log/0.json, day=1/a.parquet, Delta",
    "metadata/v1.metadata.json, data/day=1, Iceberg",
        "metadata/v1.metadata.json, data/*/*, Iceberg", ".hoodie/a, day=1, Hudi"
  })
  void noWayIntoALakesTableGetsPastItsRefusal(String log, String input, String lake) {
    file("table/" + log, "{}");
    file("table/" + (input.startsWith("data") ? "data/" : "") + "day=1/a.parquet", "PAR1");

    run("kmeans --k 2", directory.resolve("table/" + input))
        .refused(lake, directory.resolve("table") + " holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"say \\\"hi\\\"\" | say \"hi\"",
        "\"5\\\", wide\" | 5\", wide",
        "\"C:\\dir\\\" | C:\\dir\\"
      })
  void aBackslashBeforeAQuoteIsUnderstoodHoweverLateItComes(String cell, String text) {
    Reading reading =
        Reading.of(csv("note,x", 2500, row -> (row == 2400 ? cell : "a") + "," + row % 7));

    assertThat(reading.column("note")).hasSize(2500).element(2400).isEqualTo(text);
    assertThat(reading.reasons()).containsOnly("");
  }

  @Test
  void lineBreaksInQuotesStayAsTheyAre() {
    assertThat(Reading.of(file("a.csv", "x,note\r1,\"a\rb\"\r2,\"c\r\nd\ne\"\r")).column("note"))
        .containsExactly("a\rb", "c\r\nd\ne");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmedoids --k 2 --metric gower", "kmeans --k 2 --features on"})
  void trueHasOneMeaningInEverySpelling(String command) {
    Path model =
        run(command, file("a.json", "{\"on\":true}\n{\"on\":false}\n{\"on\":false}\n"))
            .succeeded()
            .output();

    CommandRun run =
        run("predict", file("b.csv", "id,on\na,True\nb,FALSE\nc,TRUE\nd,false\n"), "--model", model)
            .succeeded();

    assertThat(run.byId("cluster")).isEqualTo(Map.of("a", "1", "b", "0", "c", "1", "d", "0"));
    assertThat(run.err()).doesNotContain("never saw");
  }

  @Test
  void truthsAndDatesArePointedOut() {
    assertThat(
            Reading.of(
                    csv(
                        "x,paid,sold",
                        9,
                        row ->
                            row * row
                                + ","
                                + (row % 2 == 0 ? "True" : "False")
                                + ",2024010"
                                + (1 + row % 3)))
                .warnings())
        .contains(
            "Left out 'paid', with the values true and false",
            "'sold' is a feature, but looks like a date");
  }

  @Test
  void namesThatDifferInCaseAreTwoColumns() throws IOException {
    CommandRun fit = run("kmeans --k 2", file("a.csv", "T,t\n0,9\n1,9\n9,0\n")).succeeded();
    Path turned = file("b.csv", "id,t,T\na,9,0\nb,0,9\n");

    assertThat(fit.rows().get(0)).containsEntry("T", "0").containsEntry("t", "9");
    assertThat(run("predict", turned, "--model", fit.output()).succeeded().byId("cluster"))
        .isEqualTo(Map.of("a", "0", "b", "1"));
    run("predict", file("c.csv", "t\n1\n"), "--model", fit.output()).refused("'T', 't'");
    run("kmeans --k 2 --output-format json", turned).succeeded();

    // The released version called the second one t_2.
    Path model = fit.output().resolve("model/model.json");
    Files.writeString(model, Files.readString(model).replace("\"t\"", "\"t_2\""));
    assertThat(run("predict", turned, "--model", fit.output()).succeeded().byId("cluster"))
        .isEqualTo(Map.of("a", "0", "b", "1"));
  }

  @Test
  void openEndedCodesAreCategoriesAndUnseenOnesAreTold() {
    CommandRun fit =
        run(
                "kmedoids --k 2 --metric gower",
                csv("kids", 12, row -> List.of("0", "1", "2", "4+").get(row % 4)))
            .succeeded();

    assertThat(fit.summary().at("/rows/clustered").asInt()).isEqualTo(12);
    assertThat(
            run("predict", file("b.csv", "kids\n1\n3\n3\n"), "--model", fit.output())
                .succeeded()
                .err())
        .contains("never saw (2 in 'kids'), such as '3'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{1.5,0,-2}",
        "[0:2]={1.5,0,-2}",
        "{1:1.5,3:-2}/3",
        "(1.5, 0, -2)",
        "[ 1.5  0.\n -2. ]",
        "array([ 1.5,  0. , -2. ], dtype=float32)",
        "[np.float64(1.5), np.float64(0.0), np.float64(-2.0)]",
        "tensor([1.5, 0., -2.])",
        "c(1.5, 0, -2)",
        "(3,[0,2],[1.5,-2.0])",
        "SparseVector(3, {0: 1.5, 2: -2.0})",
        "DenseVector([1.5, 0.0, -2.0])",
        "WrappedArray(1.5, 0.0, -2.0)",
        "{\"type\":0,\"size\":3,\"indices\":[0,2],\"values\":[1.5,-2.0]}"
      })
  void aVectorIsReadInEachSpelling(String cell) {
    assertThat(
            Reading.of(csv("name,v", 3, row -> "n,\"" + cell.replace("\"", "\"\"") + "\""))
                .rows()[2])
        .containsExactly(1.5, 0, -2);
  }

  @Test
  void listsOfManyLengthsAreNoVectors() {
    assertThat(
            Reading.of(csv("x,tags", 8, row -> row * row + ",\"{" + "1,".repeat(row) + "2}\""))
                .features())
        .containsExactly("x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'x':{'0':1.5,'1':2},'v':{'0':[1,2],'1':[3,4]}}",
        "{'x':{'b':1.5,'a':2},'v':{'a':[3,4],'b':[1,2]}}",
        "{'7':{'x':1.5,'v':[1,2]},'9':{'x':2,'v':[3,4]}}"
      })
  void aFrameOfPandasIsTurnedIntoRows(String json) {
    assertThat(Reading.of(file("a.json", json.replace('\'', '"'))).rows())
        .isDeepEqualTo(new double[][] {{1.5, 1, 2}, {2, 3, 4}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"STANDARD", "MINMAX", "ROBUST"})
  void roundingIsNotStretched(Scale scale) {
    Table table =
        Reading.open(csv("x,rate", 8, row -> row * row + "," + (row % 2 == 0 ? 0.3 : 0.1 + 0.2)));

    assertThat(
            Arrays.stream(Reading.of(table, FeatureOptions.defaults().withScale(scale)).feature(1)))
        .allMatch(value -> Math.abs(value) < 1e-15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmeans --k 2",
        "gmm --k 2",
        "dbscan --eps 5e-170 --min-points 2",
        "hierarchical --linkage single --height 5e-170",
        "spectral --k 2 --sigma 2e-170"
      })
  void tinyValuesAreClusteredLikeAnyOthers(String command) {
    Path input = csv("x,one", 5, row -> List.of(1, 2, 4, 50, 51).get(row) + "e-170,1");

    CommandRun run = run(command, input).succeeded();

    assertThat(run.rows()).map(row -> row.get("cluster")).containsExactly("0", "0", "0", "1", "1");
    assertThat(run.err()).contains("units of 1e-169");
    assertThat(run("predict", input, "--model", run.output()).succeeded().rows())
        .isEqualTo(run.rows());
  }

  @Test
  void roundingInATableOfDistancesIsForgiven() {
    Path table = file("d.csv", "id,a,b,c\na,1.1e-16,0.25,1\nb,0.25,-2.2e-16,0.5\nc,1,0.5,6e-8\n");

    assertThat(
            run("hierarchical --metric precomputed --linkage average --k 2 --id id", table)
                .succeeded()
                .byId("cluster"))
        .isEqualTo(Map.of("a", "0", "b", "0", "c", "1"));
    run(
            "hierarchical --metric precomputed --linkage single --id id",
            file("e.csv", "id,a,b\na,0.001,1\nb,1,0\n"))
        .refused("distance 0 from itself");
  }

  @Test
  void aHugeKIsRefusedWithTheLimit() {
    run("kmeans --k 2147483647", file("a.csv", "x\n1\n"))
        .refused("2147483647", "limit of 999,999,999");
  }
}
