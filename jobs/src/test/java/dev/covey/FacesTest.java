package dev.covey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.fit.LocalFit;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.methods.Methods;
import dev.covey.core.internal.option.Option;
import dev.covey.internal.spark.SparkPoints;
import dev.covey.internal.support.Json;
import dev.covey.spark.ClusteringModel;
import dev.covey.testing.CommandRun;
import dev.covey.testing.SharedSpark;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every method in the registry gives one answer through its local class, its Spark class and its
 * command.
 */
@ExtendWith(SharedSpark.class)
class FacesTest {
  /** A method takes each of a case's options that it has and accepts. */
  private static final Map<String, String> CASES =
      Map.of(
          "plain", "k=3",
          "cut short",
              "k=2..3 max-iter=2 tol=0 init=random sample=70 eps=0.3,0.6 min-points=500 grid=13x12 seed=5",
          "by angle",
              "k=2..5 choose-by=elbow metric=cosine linkage=average covariance=auto fuzziness=1.5 grid=2x3",
          "on few points", "k=9 metric=gower linkage=minimax restarts=2 eps=0.1 grid=3x3");

  /** It refuses k together with eps, and more points than rows. */
  private static final Map<String, String> HDBSCAN_CASES =
      Map.of(
          "plain",
          "eps=0.1",
          "cut short",
          "min-cluster-size=500 selection=leaf",
          "on few points",
          "k=9");

  @TempDir Path directory;

  static Stream<Arguments> cases() {
    return Methods.ALL.stream()
        .flatMap(
            method ->
                CASES.keySet().stream().sorted().map(name -> Arguments.of(method.name(), name)));
  }

  static Stream<String> methods() {
    return Methods.ALL.stream().map(Method::name);
  }

  @AfterEach
  void forgetTheSetting(SparkSession spark) {
    spark.conf().unset(SparkPoints.DRIVER_VALUES);
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void labelsFiguresAndWarningsAreTheSame(String command, String name, SparkSession spark)
      throws Exception {
    Method<?> method = Methods.named(command).orElseThrow();
    Map<String, String> given =
        given(
            method,
            command.equals("hdbscan")
                ? HDBSCAN_CASES.getOrDefault(name, CASES.get(name))
                : CASES.get(name));
    double[][] rows = rows(name.equals("on few points") ? 6 : 150, 1);
    double[] weights = IntStream.range(0, rows.length).mapToDouble(row -> row % 4).toArray();
    Object local = local(method, given, rows, weights);
    ClusteringModel model = onSpark(method, given, table(spark, rows, weights));
    JsonNode summary = Json.parse(model.summaryJson().getBytes(StandardCharsets.UTF_8));

    assertThat(labels(model, table(spark, rows, weights))).isEqualTo(predict(local, rows));
    assertSame(
        "warnings",
        Json.of(local.getClass().getMethod("warnings").invoke(local)),
        summary.get("warnings"));
    assertThat(summary.get("warnings").isEmpty() && name.equals("cut short"))
        .as("a case that warns")
        .isFalse();
    Map<String, Object> figures = figures(method, given, rows, weights);
    // The plan follows the cores, and not the rows.
    figures.keySet().removeIf(key -> key.startsWith("plan."));
    assertThat(figures)
        .isNotEmpty()
        .allSatisfy(
            (key, value) ->
                assertSame(key, Json.of(value), summary.at("/" + key.replace('.', '/'))));
    // These local getters speak of the caller's own rows: by number, and not brought to unit
    // length.
    String ownRows =
        command.equals("kmedoids") && name.equals("by angle")
            ? "medoids|centers"
            : "medoids|prototypes";
    for (var getter : local.getClass().getDeclaredMethods()) {
      if (getter.getParameterCount() == 0
          && Modifier.isPublic(getter.getModifiers())
          && summary.has(getter.getName())
          && !getter.getName().matches(ownRows)) {
        assertSame(getter.getName(), Json.of(getter.invoke(local)), summary.get(getter.getName()));
      }
    }

    Path input =
        Files.write(
            directory.resolve("rows.csv"),
            Stream.concat(
                    Stream.of("x,y,w"),
                    IntStream.range(0, rows.length)
                        .mapToObj(row -> rows[row][0] + "," + rows[row][1] + "," + weights[row]))
                .toList());
    Stream<String> flags = given.entrySet().stream().map(option -> "--" + option);
    CommandRun run =
        CommandRun.of(
                directory.resolve("out"),
                Stream.concat(
                        Stream.of(command, "--input", input, "--weight", "w", "--no-report"), flags)
                    .toArray())
            .succeeded();
    assertThat(run.rows().stream().mapToInt(row -> Integer.parseInt(row.get("cluster"))).toArray())
        .isEqualTo(predict(local, rows));
    assertSame("warnings", run.summary().get("warnings"), summary.get("warnings"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void rowsWhoseSquaresWouldVanishGetTheSameLabels(String command, SparkSession spark)
      throws Exception {
    Method<?> method = Methods.named(command).orElseThrow();
    Map<String, String> given = given(method, "k=3 grid=2x2");
    double[][] rows = rows(150, 1e-170);
    double[] weights = IntStream.range(0, rows.length).mapToDouble(row -> 1).toArray();
    int[] labels = predict(local(method, given, rows, weights), rows);
    assertThat(labels)
        .contains(0, 1, 2)
        .isEqualTo(
            labels(
                onSpark(method, given, table(spark, rows, weights)), table(spark, rows, weights)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyOptionIsAParamOfTheStageAndTheColumnsAreThoseThatItAdds(String command)
      throws Exception {
    Method<?> method = Methods.named(command).orElseThrow();
    Params stage =
        (Params)
            Class.forName("dev.covey.spark.ml." + method.about().className() + "Estimator")
                .getConstructor()
                .newInstance();
    assertThat(method.options().options())
        .map(Option::param)
        .allMatch(stage::hasParam, "has an accessor");
    Model model = fit(method, given(method, "k=3"), rows(150, 1), null).model();
    assertThat(model.labeler().label(new DenseBlock(2, new double[0])).columns())
        .usingRecursiveComparison()
        .isEqualTo(model.columns());
  }

  private static Map<String, String> given(Method<?> method, String words) {
    return Stream.of(words.split(" "))
        .map(word -> word.split("="))
        .filter(
            pair ->
                method
                    .options()
                    .find(pair[0])
                    .filter(option -> option.accepts(pair[1]))
                    .isPresent())
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  /** Three blobs that touch, in 150 rows of which so many are distinct. */
  private static double[][] rows(int distinct, double unit) {
    Random random = new Random(4);
    double[][] rows = new double[150][];
    Arrays.setAll(
        rows,
        row ->
            row >= distinct
                ? rows[row % distinct]
                : new double[] {
                  unit * (2 + row % 3 * 6 + random.nextGaussian()),
                  unit * (2 + row % 3 % 2 * 7 + random.nextGaussian())
                });
    return rows;
  }

  private static Dataset<Row> table(SparkSession spark, double[][] rows, double[] weights) {
    return spark.createDataFrame(
        IntStream.range(0, rows.length)
            .mapToObj(row -> RowFactory.create(rows[row][0], rows[row][1], weights[row]))
            .toList(),
        StructType.fromDDL("x double, y double, w double"));
  }

  private static Object local(
      Method<?> method, Map<String, String> given, double[][] rows, double[] weights)
      throws ReflectiveOperationException {
    Object options = method.options().read(given);
    return Class.forName("dev.covey.core.local.Local" + method.about().className())
        .getMethod("fit", double[][].class, double[].class, options.getClass())
        .invoke(null, rows, weights, options);
  }

  private static ClusteringModel onSpark(
      Method<?> method, Map<String, String> given, Dataset<Row> table)
      throws ReflectiveOperationException {
    Object options = method.options().read(given);
    table.sparkSession().conf().set(SparkPoints.DRIVER_VALUES, "0");
    Object model =
        Class.forName("dev.covey.spark." + method.about().className())
            .getMethod("fit", Dataset.class, FeatureOptions.class, options.getClass())
            .invoke(
                null, table, FeatureOptions.defaults().withWeight("w").withPartitions(3), options);
    table.sparkSession().conf().unset(SparkPoints.DRIVER_VALUES);
    return (ClusteringModel) model;
  }

  private static <O> LocalFit fit(
      Method<O> method, Map<String, String> given, double[][] rows, double[] weights) {
    return LocalFit.of(method, rows, weights, method.options().read(given));
  }

  private static Map<String, Object> figures(
      Method<?> method, Map<String, String> given, double[][] rows, double[] weights) {
    return fit(method, given, rows, weights).figures().in(Figure.Place.SUMMARY);
  }

  private static int[] predict(Object local, double[][] rows) throws ReflectiveOperationException {
    return (int[])
        local.getClass().getMethod("predict", double[][].class).invoke(local, (Object) rows);
  }

  private static int[] labels(ClusteringModel model, Dataset<Row> table) {
    return model.transform(table).select("cluster").collectAsList().stream()
        .mapToInt(row -> row.getInt(0))
        .toArray();
  }

  private static void assertSame(String what, JsonNode local, JsonNode spark) {
    Comparator<JsonNode> close =
        (a, b) ->
            a.equals(b)
                    || (a.isNumber()
                        && b.isNumber()
                        && Math.abs(a.asDouble() - b.asDouble())
                            <= 1e-9 * (1 + Math.abs(a.asDouble())))
                ? 0
                : 1;
    assertThat(local.equals(close, spark)).as("%s: %s and %s", what, local, spark).isTrue();
  }
}
