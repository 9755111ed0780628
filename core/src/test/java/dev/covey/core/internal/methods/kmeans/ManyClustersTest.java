package dev.covey.core.internal.methods.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.local.LocalKMeans;
import dev.covey.core.local.LocalLimits;
import dev.covey.core.testing.SplitPoints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ManyClustersTest {
  private static final int K = 512;

  /** Row r is in cloud r % clouds. */
  private static double[][] clouds(int rows, int clouds, double spread) {
    Random random = new Random(1);
    double[][] centers = new double[clouds][72];
    Arrays.stream(centers).forEach(center -> Arrays.setAll(center, at -> random.nextGaussian()));
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                Arrays.stream(centers[row % clouds])
                    .map(value -> (float) (value + spread * random.nextGaussian()))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void theBoundsSpareMostDistancesAndChangeNothing() {
    DenseBlock rows = DenseBlock.of(clouds(12_000, 40, 0.5));
    DenseBlock start = rows.select(IntStream.range(0, K).toArray());
    DenseBlock pilot = rows.select(IntStream.range(K, K + 64).toArray());
    Points points = LocalPoints.cut(rows);
    SumGrids grids = SumGrids.of(points);
    Lloyd.Rules rules = new Lloyd.Rules(false, 300, 0, 16, true, 0);

    Lloyd plain = new Lloyd(grids, Lloyd.Rules.steps(false, 300), start).runOn(points);
    Lloyd tracked =
        new Lloyd(grids, rules, start, Pruning.ofMany(start, 16, pilot, 1).orElseThrow())
            .runOn(points);
    Lloyd forgetful =
        new Lloyd(grids, rules, start, Pruning.ofMany(start, 16, pilot, 1).orElseThrow())
            .runOn(new SplitPoints(rows, 1));

    assertThat(tracked.centers().values())
        .isEqualTo(plain.centers().values())
        .isEqualTo(forgetful.centers().values());
    assertThat(tracked.history()).isEqualTo(plain.history());
    assertThat(tracked.searched()).isLessThan(rows.rows() * plain.history().length / 3L);
  }

  @Test
  void theDefaultSeedingFindsNearlyEveryCloud() {
    double[][] rows = clouds(20 * K, K, 0.2);

    long[] sizes = LocalKMeans.fit(rows, KMeansOptions.of(K)).sizes();
    long[] fromRandom = LocalKMeans.fit(rows, KMeansOptions.of(K).withInit(Init.RANDOM)).sizes();

    assertThat(Arrays.stream(sizes).filter(size -> size == 20).count()).isGreaterThan(K * 9 / 10);
    assertThat(Arrays.stream(fromRandom).filter(size -> size == 20).count()).isLessThan(K / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"EUCLIDEAN", "COSINE"})
  void theDefaultsIgnoreOrderAndThreadsAndTakeWeightsAsCopies(Metric metric) {
    double[][] rows = clouds(20_000, 30, 1);
    double[] weights =
        IntStream.range(0, rows.length).mapToDouble(row -> row % 7 == 0 ? row % 3 : 1).toArray();
    List<double[]> copies = new ArrayList<>();
    IntStream.range(0, rows.length)
        .forEach(row -> copies.addAll(Collections.nCopies((int) weights[row], rows[row])));
    Collections.shuffle(copies, new Random(2));
    KMeansOptions options = KMeansOptions.of(K).withMetric(metric).withMaxIterations(4);

    LocalKMeans weighted = LocalKMeans.fit(rows, weights, options);
    LocalKMeans copied =
        LocalLimits.within(
            1, 64 << 20, () -> LocalKMeans.fit(copies.toArray(double[][]::new), options));

    assertThat(copied.centers()).isDeepEqualTo(weighted.centers());
  }

  @Test
  void aGivenToleranceKeepsItsMeaning() {
    double[][] rows = clouds(40_000, 1, 1);

    double[] adapted = LocalKMeans.fit(rows, KMeansOptions.of(K)).history();
    double[] given =
        LocalKMeans.fit(
                rows, KMeansOptions.of(K).withTolerance(1e-4).withMaxIterations(adapted.length + 3))
            .history();

    int last = adapted.length - 1;
    assertThat(given).hasSize(adapted.length + 3);
    assertThat(given[last]).isCloseTo(adapted[last], within(1e-6));
    assertThat(1 - adapted[last - 1] / adapted[last - 2]).isLessThan(2e-4);
    assertThat(1 - adapted[last - 2] / adapted[last - 3]).isGreaterThan(2e-4);
  }

  @Test
  void aGivenInitKeepsItsMeaning() {
    double[][] rows = clouds(3000, 20, 1);
    KMeansOptions options = KMeansOptions.of(K).withMaxIterations(1);
    Points points = LocalPoints.of(rows);
    double[][] seeds =
        Seeding.of(points, Init.KMEANS_PARALLEL, K, false, 1).centers(K, 0).toDense().toRows();

    assertThat(LocalKMeans.fit(rows, options.withInit(Init.KMEANS_PARALLEL)).objective())
        .isEqualTo(LocalKMeans.fit(rows, options.withStart(seeds)).objective())
        .isNotEqualTo(LocalKMeans.fit(rows, options).objective());
  }

  @Test
  void fewDistinctRowsAndWildOnesAreSeededSoundly() {
    double[][] few = clouds(2000, 100, 0);
    double[][] wild = clouds(K + 3, 5, 1);
    Arrays.fill(wild[0], 1e100);

    assertThat(LocalKMeans.fit(few, KMeansOptions.of(K)).k()).isEqualTo(100);
    assertThat(LocalKMeans.fit(clouds(600, 1, 0), KMeansOptions.of(K)).k()).isEqualTo(1);
    assertThat(LocalKMeans.fit(wild, KMeansOptions.of(K)).sizes()).hasSize(K).doesNotContain(0);
  }

  @Test
  void sumsTravelOnlyForTheClustersThatWereTouched() throws IOException {
    DenseBlock rows = DenseBlock.of(clouds(10, 10, 1));
    SumGrids grids = SumGrids.of(LocalPoints.of(rows));
    int[] sizes = new int[2];
    for (int at = 0; at < 2; at++) {
      ClusterSums sums = new ClusterSums(grids, at == 0 ? 10 : 50_000);
      IntStream.range(0, 10).forEach(row -> sums.add(row, rows, row, 1));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(sums);
      }
      sizes[at] = bytes.size();
    }

    assertThat(sizes[1]).isEqualTo(sizes[0]);
  }

  @Test
  void theNearestClustersComeWithTheirDistances() {
    double[][] centers = {{0}, {4}, {10}};
    LocalKMeans model = LocalKMeans.fit(centers, KMeansOptions.of(3).withStart(centers));
    double[][] rows = {{3}, {7}};

    assertThat(model.nearest(rows, 2)).isDeepEqualTo(new int[][] {{1, 0}, {1, 2}});
    assertThat(model.nearestDistances(rows, 9))
        .isDeepEqualTo(new double[][] {{1, 3, 7}, {3, 3, 7}});
    assertThatThrownBy(() -> model.nearest(rows, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("from 1 to 1024");
  }
}
