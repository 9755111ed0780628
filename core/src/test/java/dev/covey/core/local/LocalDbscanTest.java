package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.DbscanOptions;
import dev.covey.core.DbscanRole;
import dev.covey.core.DbscanTrial;
import dev.covey.core.InvalidInputException;
import dev.covey.core.Metric;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LocalDbscanTest {
  private static double[][] line(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  @Test
  void aBorderPointJoinsTheNearestCoreAndATieGoesToTheSmallerCoordinates() {
    double[][] rows = line(16, 15, 14, 13, 10, 7, 6, 5, 4, 40);
    LocalDbscan model = LocalDbscan.fit(rows, DbscanOptions.of(3, 4));

    assertThat(model.predict(rows)).containsExactly(1, 1, 1, 1, 0, 0, 0, 0, 0, -1);
    assertThat(model.sizes()).containsExactly(5, 4);
    assertThat(model.noise()).isEqualTo(1);
    assertThat(model.predict(line(10.5, 19, 19.5))).containsExactly(1, 1, -1);
    assertThat(model.roles(line(13, 10, 40)))
        .containsExactly(DbscanRole.CORE, DbscanRole.BORDER, DbscanRole.NOISE);
  }

  @Test
  void aRowOfWeightZeroJoinsNoClustersAndStillGetsALabel() {
    double[][] rows = line(0, 1, 2);
    LocalDbscan model = LocalDbscan.fit(rows, new double[] {2, 0, 3}, DbscanOptions.of(1, 2));

    assertThat(model.predict(rows)).containsExactly(1, 1, 0);
  }

  @Test
  void fractionsThatMakeAWholeCountAsOne() {
    double[] thirds = {1.0 / 3, 1.0 / 3, 1.0 / 3};
    double[] less = {0.333333, 0.333333, 0.333333};

    assertThat(LocalDbscan.fit(line(0, 1, 2), thirds, DbscanOptions.of(2, 1)).k()).isEqualTo(1);
    assertThat(LocalDbscan.fit(line(0, 1, 2), less, DbscanOptions.of(2, 1)).k()).isZero();
  }

  @Test
  void theDateLineAndThePolesAreNoBarrier() {
    double[][] places = {
      {0, 179.9995}, {0, -179.9995}, {0, 180}, {89.9995, 0}, {89.9995, 180}, {90, 77}, {-90, 0}
    };
    DbscanOptions options = DbscanOptions.of(60, 3).withMetric(Metric.HAVERSINE);
    LocalDbscan model = LocalDbscan.fit(places, options);

    assertThat(model.predict(places)).containsExactly(0, 0, 0, 1, 1, 1, -1);
    assertThat(model.roles(new double[][] {{0, -180}, {90, -5}})).containsOnly(DbscanRole.CORE);
    assertThat(LocalDbscan.fit(places, options.withEps(1e9)).sizes()).containsExactly(7);
  }

  @Test
  void cosineAndCorrelationIgnoreLengthAndReachExactlyEps() {
    double[][] rows = {{1, 1, 0, 0}, {0, 0, 5, 5}, {-2, -2, -2, -1}};
    double[][] trends = {{1, 2, 3}, {110, 120, 130}, {3, 2, 1}};
    DbscanOptions cosine = DbscanOptions.of(1, 2).withMetric(Metric.COSINE);
    DbscanOptions correlation = DbscanOptions.of(1e-6, 2).withMetric(Metric.CORRELATION);

    assertThat(LocalDbscan.fit(rows, cosine).predict(rows)).containsExactly(0, 0, -1);
    assertThat(LocalDbscan.fit(trends, correlation).predict(trends)).containsExactly(0, 0, -1);
  }

  @Test
  void autoFindsBlobsAmongScatteredRows() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[3_100][];
    Arrays.setAll(
        rows,
        row ->
            row < 3_000
                ? new double[] {row % 3 * 30 + random.nextGaussian(), random.nextGaussian()}
                : random.doubles(2, -100, 100).toArray());
    LocalDbscan model = LocalDbscan.fit(rows, DbscanOptions.defaults());

    assertThat(model.minPoints()).isEqualTo(4);
    assertThat(Arrays.stream(model.sizes()).filter(size -> size > 980 && size < 1_010)).hasSize(3);
    assertThat(model.noise()).isBetween(90L, 130L);
    assertThat(model.kDistances()).hasSize(1_000).isSorted();
  }

  @Test
  void autoKeepsStacksOfCopiesApart() {
    LocalDbscan model = LocalDbscan.fit(line(0, 0, 0, 0, 0, 6, 6, 6, 6), DbscanOptions.defaults());

    assertThat(model.eps()).isEqualTo(3);
    assertThat(model.sizes()).containsExactly(5, 4);
  }

  @Test
  void aListKeepsTheValueNearestTheKneeThatFindsACluster() {
    double[][] rows = line(0, 1, 2, 10, 11, 12, 30);
    LocalDbscan model = LocalDbscan.fit(rows, DbscanOptions.of(1, 2).withEps(50, 0.9, 2, 9));

    assertThat(model.trials())
        .containsExactly(
            new DbscanTrial(0.9, 0, 7),
            new DbscanTrial(2, 2, 1),
            new DbscanTrial(9, 1, 1),
            new DbscanTrial(50, 1, 0));
    assertThat(model.eps()).isEqualTo(2);
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    DbscanOptions options = DbscanOptions.of(1, 2);
    DbscanOptions globe = options.withMetric(Metric.HAVERSINE);
    Map<String, Runnable> refusals =
        Map.of(
            "--eps cannot be '[NaN]'", () -> options.withEps(Double.NaN),
            "--eps cannot be '[1.0, 0.0]'", () -> options.withEps(1, 0),
            "--min-points cannot be 0", () -> options.withMinPoints(0),
            "--metric cannot be 'gower'", () -> options.withMetric(Metric.GOWER),
            "two features", () -> LocalDbscan.fit(line(1), globe),
            "latitude 120", () -> LocalDbscan.fit(new double[][] {{120, 0}}, globe),
            "all its features are zero",
                () -> LocalDbscan.fit(line(0), options.withMetric(Metric.COSINE)),
            "weight 0", () -> LocalDbscan.fit(line(1), new double[1], options),
            "--eps auto", () -> LocalDbscan.fit(line(1, 2), DbscanOptions.defaults()),
            "1 features, not 2", () -> LocalDbscan.fit(line(1), options).predict(new double[1][2]));

    refusals.forEach(
        (cause, attempt) ->
            assertThatThrownBy(attempt::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause));
  }
}
