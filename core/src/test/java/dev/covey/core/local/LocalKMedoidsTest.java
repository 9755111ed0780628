package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.KMedoidsOptions;
import dev.covey.core.Metric;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalKMedoidsTest {
  private static double cost(double[][] rows, double[] weights, int[] medoids) {
    return IntStream.range(0, rows.length)
        .mapToDouble(
            row ->
                weights[row]
                    * Arrays.stream(medoids)
                        .mapToDouble(m -> Shapes.euclidean(rows[row], rows[m]))
                        .min()
                        .orElseThrow())
        .sum();
  }

  @Test
  void twoGroupsByHand() {
    double[][] rows = Shapes.line(20, 21, 29, 0, 1, 2, 3, 9);
    LocalKMedoids fit = LocalKMedoids.fit(rows, KMedoidsOptions.of(2));
    assertThat(fit.medoids()).containsExactly(5, 1);
    assertThat(fit.objective()).isEqualTo(9 + 11);
    assertThat(fit.predict(Shapes.line(11, 12))).containsExactly(0, 1);
  }

  @Property(tries = 30, seed = "1")
  void noSingleSwapLowersTheCost(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 8 + random.nextInt(40), 3, 3, 2);
    double[] weights = random.doubles(rows.length, 0.1, 3).toArray();
    LocalKMedoids fit =
        LocalKMedoids.fit(rows, weights, KMedoidsOptions.of(1 + random.nextInt(6)).withRestarts(1));
    int[] medoids = fit.medoids();
    assertThat(fit.objective()).isCloseTo(cost(rows, weights, medoids), within(1e-9));
    for (int place = 0; place < medoids.length; place++) {
      int[] swapped = medoids.clone();
      for (swapped[place] = 0; swapped[place] < rows.length; swapped[place]++) {
        assertThat(cost(rows, weights, swapped)).isGreaterThan(fit.objective() - 1e-9);
      }
    }
  }

  @Test
  void samplesAreRefinedToNearTheExactCostInAnyRowOrder() {
    Random random = new Random(2);
    double[][] rows = Shapes.blobs(random, 1200, 4, 4, 15);
    KMedoidsOptions options = KMedoidsOptions.of(4).withSample(60).withRestarts(10);
    LocalKMedoids fit = LocalKMedoids.fit(rows, options);
    double[] ones = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
    assertThat(fit.objective())
        .isCloseTo(cost(rows, ones, fit.medoids()), within(1e-8))
        .isLessThan(1.02 * LocalKMedoids.fit(rows, KMedoidsOptions.of(4)).objective());
    Shapes.assertRecovers(fit.predict(rows), rows.length, 4);
    assertThat(LocalKMedoids.fit(Shapes.shuffled(rows, random), options).objective())
        .isEqualTo(fit.objective());
  }

  @Test
  void aSampledTableStillFindsItsColumns() {
    double[][] table = Shapes.table(Shapes.blobs(new Random(3), 90, 2, 3, 20));
    KMedoidsOptions options =
        KMedoidsOptions.of(ClusterCount.range(2, 5)).withMetric(Metric.PRECOMPUTED).withSample(20);
    Shapes.assertRecovers(LocalKMedoids.fit(table, options).predict(table), 90, 3);
  }

  @Test
  void fewDistinctRowsGiveFewerClusters() {
    LocalKMedoids fit = LocalKMedoids.fit(Shapes.line(4, 1, 4, 4), KMedoidsOptions.of(3));
    assertThat(fit.medoids()).containsExactly(0, 1);
    assertThat(fit.objective()).isZero();
  }

  @Test
  void correlationIgnoresLevelAndScale() {
    double[][] rows = {{1, 2, 3}, {9, 5, 1}, {10, 30, 50}, {3, 2, 1}};
    LocalKMedoids fit =
        LocalKMedoids.fit(rows, KMedoidsOptions.of(2).withMetric(Metric.CORRELATION));
    Shapes.assertRecovers(fit.predict(rows), 4, 2);
    assertThat(fit.objective()).isCloseTo(0, within(1e-12));
  }
}
