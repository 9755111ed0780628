package dev.covey.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.BadRows;
import dev.covey.core.FeatureOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import dev.covey.core.Scale;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Needs;
import dev.covey.core.internal.space.FeatureSpace;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.space.LearnedMetricFile;
import dev.covey.internal.prepare.space.SpaceJson;
import dev.covey.internal.support.Location;
import dev.covey.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.SizeEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreparedTest {
  private static final FeatureOptions DEFAULTS = FeatureOptions.defaults();
  private static final FeatureOptions LENIENT = DEFAULTS.withMaxBadFraction(1);

  @TempDir Path folder;
  private int files;

  @Test
  void scalesAsWorkedByHand() {
    Table table = table("x,c\n1,7\n2,7\n3,7\n4,7\n10,7\n");
    double deviation = Math.sqrt(12.5);

    assertThat(Reading.of(table, DEFAULTS.withScale(Scale.STANDARD)).feature(0))
        .containsExactly(
            new double[] {-3 / deviation, -2 / deviation, -1 / deviation, 0, 6 / deviation},
            within(1e-15));
    assertThat(Reading.of(table, DEFAULTS.withScale(Scale.MINMAX)).feature(0))
        .containsExactly(0, 1 / 9.0, 2 / 9.0, 3 / 9.0, 1);
    Reading robust =
        Reading.of(table, DEFAULTS.withScale(Scale.ROBUST).withFeatureWeights(Map.of("X", 4.0)));
    assertThat(robust.feature(0)).containsExactly(-2, -1, 0, 1, 7);
    assertThat(robust.feature(1)).containsOnly(0);
    assertThat(robust.space().toInput(new double[] {7, 0})).containsExactly(10, 7);
    assertThat(robust.warnings()).contains("'c' is constant");
  }

  @Test
  void findsTheSameSpaceInAnyOrderAndPartitioning() {
    Random random = new Random(5);
    // The first rows alone would make `late` text and `early` a number.
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < 1500; row++) {
      rows.add(
          String.join(
              ",",
              "" + (1.7e12 + random.nextGaussian()),
              row < 300 ? "x" : "" + random.nextDouble(),
              row < 300 ? "1" : "y",
              "" + random.nextDouble()));
    }
    for (Scale scale : List.of(Scale.STANDARD, Scale.ROBUST)) {
      FeatureOptions options =
          DEFAULTS.withWeight("w").withScale(scale).withBadRows(BadRows.IMPUTE);
      Reading first = Reading.of(table("t,late,early,w\n" + String.join("\n", rows)), options);
      List<String> shuffled = new ArrayList<>(rows);
      Collections.shuffle(shuffled, random);
      Reading second =
          Reading.of(
              table("t,late,early,w\n" + String.join("\n", shuffled)), options.withPartitions(7));

      assertThat(first.features()).containsExactly("t", "late");
      assertThat(first.warnings()).contains("Left out 'early'");
      assertThat(SpaceJson.write(second.space())).isEqualTo(SpaceJson.write(first.space()));
    }
  }

  @Test
  void dealsTheRowsOverThePartitionsAskedFor() {
    try (Prepared prepared =
        Prepared.of(
            table(
                IntStream.range(0, 200)
                    .mapToObj(row -> row + "\n")
                    .collect(Collectors.joining("", "x\n", ""))),
            DEFAULTS.withPartitions(5),
            Reading.EUCLIDEAN)) {
      assertThat(
              prepared
                  .blocks()
                  .glom()
                  .map(blocks -> blocks.stream().mapToInt(Block::rows).sum())
                  .collect())
          .hasSize(5)
          .allMatch(rows -> rows > 20);
      assertThat(Block.join(prepared.collectInOrder()).values()).hasSize(200).isSorted();
    }
  }

  @Test
  void countsAWeightAsCopies() {
    for (Scale scale : List.of(Scale.STANDARD, Scale.MINMAX, Scale.ROBUST)) {
      Reading weighted =
          Reading.of(
              table("x,w\n1,3\n2,1\n8,2\n1000,0\n"), DEFAULTS.withWeight("w").withScale(scale));
      Reading copied = Reading.of(table("x\n1\n1\n1\n2\n8\n8\n"), DEFAULTS.withScale(scale));

      assertThat(SpaceJson.write(weighted.space())).isEqualTo(SpaceJson.write(copied.space()));
      assertThat(weighted.rows()).hasNumberOfRows(4);
    }
    assertThatThrownBy(() -> Reading.of(table("x,w\n1,0\n"), DEFAULTS.withWeight("w")))
        .hasMessageContaining("weight 0");
  }

  @Test
  void givesEachBadRowItsReason() {
    Reading read =
        Reading.of(
            table("x,w\n1,1\n2,1\nNA,1\n12oo,1\n-inf,1\n1e200,1\n3,-2\n4,\n"),
            LENIENT.withWeight("w"));

    assertThat(read.reasons())
        .containsExactly(
            "",
            "",
            "x is missing",
            "x is '12oo', which is not a number",
            "x is '-inf', which is not finite",
            "x is '1e200', which is too large to square and sum",
            "w is -2.0, and a weight cannot be negative",
            "w is missing");
    assertThat(read.warnings()).contains("Skipped 6 of 8 rows", "4 in 'x'", "line 4");
  }

  @Test
  void stopsAtTooManyBadRows() {
    Table quarter = table("x,y\n1,2\n3,4\n5,6\n7,?\n");

    assertThat(Reading.of(quarter, DEFAULTS).rows()).hasNumberOfRows(3);
    assertThatThrownBy(() -> Reading.of(quarter, DEFAULTS.withMaxBadFraction(0.2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("1 of 4 rows", "'y'", "--max-bad-fraction", "--bad-rows impute");
    assertThatThrownBy(() -> Reading.of(quarter, DEFAULTS.withBadRows(BadRows.FAIL)))
        .hasMessageContaining("line 5: y is missing");
  }

  @Test
  void predictsByNameWithTheModelsImputationAndScaling() {
    Reading fitted =
        Reading.of(
            table("Size,y\n0,1\n4,3\nNA,5\n"),
            DEFAULTS.withBadRows(BadRows.IMPUTE).withScale(Scale.MINMAX));
    FeatureSpace saved = SpaceJson.read(SpaceJson.write(fitted.space()));
    Table later = table("other;Y;size \n9;2,0;\n9;9;8\n");

    assertThat(fitted.feature(0)).containsExactly(0, 1, 0.5);
    assertThat(
            Reading.of(Prepared.with(later, DEFAULTS.withId("absent"), Reading.EUCLIDEAN, saved))
                .rows())
        .isEqualTo(new double[][] {{0.5, 0.25}, {2, 2}});
    assertThat(
            Reading.of(
                    Prepared.with(
                        later, LENIENT.withBadRows(BadRows.SKIP), Reading.EUCLIDEAN, saved))
                .rows())
        .hasNumberOfRows(1);
    assertThatThrownBy(() -> Prepared.with(table("y\n1\n"), DEFAULTS, Reading.EUCLIDEAN, saved))
        .hasMessageContainingAll("The model", "'Size'");
  }

  @Test
  void choosesTheColumnsThatTheOptionsName() {
    Table table = table("a,\"Mass, kg\",b,text,empty\n1,2,3,p,\n4,6,5,q,\n");

    assertThat(Reading.of(table, FeatureOptions.of("B", "mass", " KG")).features())
        .containsExactly("b", "Mass, kg");
    assertThat(Reading.of(table, DEFAULTS.withExclude(List.of("A")).withLabel("b")).leftOut())
        .isEqualTo(
            Map.of(
                "a",
                "--exclude names it",
                "b",
                "--label names it",
                "text",
                "it holds text",
                "empty",
                "it has no values"));
    assertThatThrownBy(() -> Reading.of(table, FeatureOptions.of("c")))
        .hasMessageContainingAll("--features", "'c'", "'Mass, kg'");
    assertThatThrownBy(() -> Reading.of(table, FeatureOptions.of("a", "text")))
        .hasMessageContainingAll("'text'", "gower");
    assertThatThrownBy(() -> Reading.of(table, DEFAULTS.withFeatureWeights(Map.of("text", 2.0))))
        .hasMessageContaining("--feature-weights");
  }

  @Test
  void warnsAsAnAnalystWould() {
    String suspect =
        Reading.of(
                table(
                    "n,customerId,income\n3,17,100.5\n1,99,90000\n2,23,400\n5,48,70000\n4,61,300\n"),
                DEFAULTS)
            .warnings();

    assertThat(suspect)
        .contains("'n', 'customerId' are features", "'income' holds 99.9% of the variance");
    assertThat(Reading.of(table("x,y\n1.5,2\n2.5,3\n3,1\n4,4\n11,10\n"), DEFAULTS).warnings())
        .contains("sum of all the others");
    assertThat(Reading.of(table("x,y\n$1,2\n€2,3\n"), DEFAULTS).warnings())
        .contains("mixes the units");
    assertThat(Reading.of(table("x\n007\n120\n"), DEFAULTS).warnings()).contains("leading zeros");
    assertThat(Reading.of(table("grid,y\n1,2\n5,3\n3,1\n3,4\n2,2\n"), DEFAULTS).warnings())
        .isEmpty();
  }

  @Test
  void bringsRowsToUnitLengthForAngles() {
    Table table = table("a,b\n3,4\n0,0\n1e-200,0\n2,2\n");
    Reading cosine = read(table, LENIENT, Metric.COSINE);

    assertThat(List.of(cosine.rows())).startsWith(new double[] {0.6, 0.8}, new double[] {1, 0});
    assertThat(cosine.reasons().get(1)).contains("no direction");
    Reading correlation = read(table, LENIENT, Metric.CORRELATION);
    assertThat(correlation.feature(0))
        .containsExactly(new double[] {-Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-15));
    // The middle row becomes zero only through scaling.
    assertThat(
            read(table("a,b\n0,0\n1,1\n2,2\n"), LENIENT.withScale(Scale.STANDARD), Metric.COSINE)
                .reasons()
                .stream()
                .map(String::isEmpty))
        .containsExactly(true, false, true);
  }

  @Test
  void codesCategoriesForGower() {
    Reading read =
        read(
            table("x,colour\n0,red\n10, blue\n5,red\n5,NA\n"),
            DEFAULTS.withBadRows(BadRows.IMPUTE),
            Metric.GOWER);

    assertThat(read.space().categorical()).containsExactly(false, true);
    assertThat(read.space().categories(1)).containsExactly("blue", "red");
    assertThat(read.rows()).isEqualTo(new double[][] {{0, 1}, {1, 0}, {0.5, 1}, {0.5, 1}});
    assertThat(
            Reading.of(
                    Prepared.with(
                        table("x,colour\n5,green\n"), DEFAULTS, Reading.EUCLIDEAN, read.space()))
                .rows()[0])
        .containsExactly(0.5, -1);
  }

  @Test
  void checksCoordinatesAndSquareTables() {
    Reading places = read(table("lon,lat\n10,20\n170,20\n"), LENIENT, Metric.HAVERSINE);

    assertThat(places.reasons().get(1)).contains("no latitude");
    assertThat(places.warnings()).contains("--features lat,lon");
    assertThatThrownBy(() -> read(table("a,b,c\n1,2,3\n"), DEFAULTS, Metric.HAVERSINE))
        .hasMessageContaining("two features");
    assertThatThrownBy(
            () -> read(table("a,b\n1,2\n"), DEFAULTS.withScale(Scale.ROBUST), Metric.HAVERSINE))
        .hasMessageContaining("--scale");
    try (Prepared square =
        Prepared.of(
            table("town,A,B\nA,0,2\nB,2,0\n"),
            DEFAULTS,
            new Needs(Metric.PRECOMPUTED, false, true))) {
      assertThat(square.blocks().first().ids().get(1)).isEqualTo("B");
    }
    assertThatThrownBy(() -> read(table(",A,B\nA,0,2\nB,,0\n"), LENIENT, Metric.PRECOMPUTED))
        .hasMessageContainingAll("line 3", "A is missing");
  }

  @Test
  void transposesInTheOrderOfTheIds() {
    Reading read =
        Reading.of(
            table("gene,note,s1,s2\ng10,a,1,2\ng9,b,3,04\n"),
            DEFAULTS.withId("gene").withTranspose(true));

    assertThat(read.columns()).containsExactly("id", "g9", "g10");
    assertThat(read.cells()).containsExactly(List.of("s1", "3", "1"), List.of("s2", "04", "2"));
    assertThat(read.rows()).isEqualTo(new double[][] {{3, 1}, {4, 2}});
  }

  @Test
  void appliesALearnedMapInTheSpaceItWasLearnedIn() throws IOException {
    FeatureSpace space =
        Reading.of(table("a,b\n0,0\n2,4\n"), DEFAULTS.withScale(Scale.MINMAX)).space();
    LearnedMetricFile.write(
        space,
        new double[][] {{1, 2}, {0, 4}},
        Location.of(folder.resolve("run/model").toString(), new Configuration()));
    FeatureOptions options = DEFAULTS.withLearnedMetric(folder.resolve("run").toString());
    Reading read = Reading.of(table("b,c,a\n2,9,4\n"), options);

    assertThat(read.rows()[0]).containsExactly(3, 2);
    assertThat(read.space().toInput(read.rows()[0])).containsExactly(4, 2);
    assertThatThrownBy(() -> Reading.of(table("a,b\n1,2\n"), options.withScale(Scale.ROBUST)))
        .hasMessageContaining("its own");
  }

  @Test
  void loadsALearnedMetricOfFormatOne() {
    String fixture = Objects.requireNonNull(getClass().getResource("/learned-metric-1")).getPath();
    Reading read = Reading.of(table("a,b\n5,1\n"), DEFAULTS.withLearnedMetric(fixture));

    assertThat(read.rows()[0]).containsExactly(4, 4);
  }

  @Test
  void numbersAnExistingClustering() {
    Table table = table("x,cluster,cluster_distance\n1,10,0\n2,9,0\n3,-1,0\n4,10,0\n5,,\n");
    try (Prepared prepared =
        Prepared.of(table, DEFAULTS, Reading.EUCLIDEAN.withClusterColumn("cluster"))) {
      assertThat(prepared.space().names()).containsExactly("x");
      assertThat(prepared.clusterNames()).containsExactly("9", "10");
      assertThat(prepared.blocks().first().clusters()).containsExactly(1, 0, -1, 1);
    }
  }

  @Test
  void cachesLittleMoreThanTheDoublesAndGivesItBack() {
    Set<Integer> before = Set.copyOf(SharedSpark.context().getPersistentRDDs().keySet());
    try (Prepared prepared =
        Prepared.of(
            table("x,y,id\n" + ("1,2," + "a".repeat(150) + "\n3,5,b\n").repeat(10_000)),
            DEFAULTS.withId("id").withScale(Scale.STANDARD),
            Reading.EUCLIDEAN)) {
      assertThat(SharedSpark.context().getPersistentRDDs()).hasSize(before.size() + 1);
      assertThat(SizeEstimator.estimate(prepared.blocks().collect().toArray()))
          .isLessThan((long) (1.1 * 40_000 * Double.BYTES));
    }
    assertThatThrownBy(() -> Reading.of(table("x\n1\nNA\n"), DEFAULTS))
        .isInstanceOf(InvalidInputException.class);
    assertThat(before).containsAll(SharedSpark.context().getPersistentRDDs().keySet());
  }

  private static Reading read(Table table, FeatureOptions options, Metric metric) {
    return Reading.of(Prepared.of(table, options, new Needs(metric, false, false)));
  }

  private Table table(String text) {
    return Reading.open(Reading.write(folder.resolve("t" + files++ + ".csv"), text));
  }
}
