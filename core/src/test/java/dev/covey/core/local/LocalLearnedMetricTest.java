package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.covey.core.KMeansOptions;
import dev.covey.core.MetricForm;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalLearnedMetricTest {
  private static int[][] pairs(int rows, int step) {
    return IntStream.range(0, rows - step)
        .mapToObj(row -> new int[] {row, row + step})
        .toArray(int[][]::new);
  }

  /** The paper's objective, made free of scale. */
  private static double contrast(double[][] rows, int[][] similar, int[][] dissimilar) {
    double apart =
        Arrays.stream(dissimilar)
            .mapToDouble(p -> Shapes.euclidean(rows[p[0]], rows[p[1]]))
            .average()
            .orElseThrow();
    double squares =
        Arrays.stream(similar)
            .mapToDouble(p -> Math.pow(Shapes.euclidean(rows[p[0]], rows[p[1]]), 2))
            .average()
            .orElseThrow();
    return apart / Math.sqrt(squares);
  }

  @Test
  void diagonalByHand() {
    // The most of (sqrt(9 a) + sqrt(16 b)) / 2 under a + b = 1 is at a = 9/25 and b = 16/25.
    double[][] rows = {{0, 0}, {1, 1}, {3, 0}, {0, 4}};
    LocalLearnedMetric fit =
        LocalLearnedMetric.fit(
            rows, new int[][] {{0, 1}}, new int[][] {{0, 2}, {0, 3}}, MetricForm.DIAGONAL);
    assertThat(fit.map()[0]).containsExactly(new double[] {0.6, 0}, within(1e-5));
    assertThat(fit.map()[1]).containsExactly(new double[] {0, 0.8}, within(1e-5));
    assertThat(fit.objective()).isCloseTo(2.5, within(1e-4));
  }

  @Property(tries = 12, seed = "1")
  void noNearbyMetricDoesBetter(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 40, 3, 2, random.nextInt(4));
    int[][] similar = pairs(40, 2);
    int[][] dissimilar = pairs(40, 1);
    for (MetricForm form : MetricForm.values()) {
      LocalLearnedMetric fit = LocalLearnedMetric.fit(rows, similar, dissimilar, form);
      double[][] learned = fit.transform(rows);
      assertThat(contrast(learned, similar, dissimilar))
          .isCloseTo(fit.objective(), withinPercentage(0.01));
      for (int trial = 0; trial < 30; trial++) {
        int to = random.nextInt(3);
        int from = form == MetricForm.FULL ? random.nextInt(3) : to;
        double amount = 0.1 * random.nextGaussian();
        double[][] nudged = fit.transform(rows);
        IntStream.range(0, 40).forEach(row -> nudged[row][to] += amount * rows[row][from]);
        assertThat(contrast(nudged, similar, dissimilar)).isLessThan(fit.objective() * (1 + 1e-4));
      }
    }
  }

  @Test
  void theFullFormCancelsSharedNoise() {
    Random random = new Random(2);
    double[][] rows = Shapes.blobs(random, 100, 2, 2, 20);
    for (int row = 0; row < rows.length; row++) {
      double noise = 200 * random.nextGaussian();
      rows[row] = new double[] {rows[row][0] + noise, rows[row][1] + noise, 7};
    }
    double[][] learned =
        LocalLearnedMetric.fit(rows, pairs(100, 2), pairs(100, 1), MetricForm.FULL).transform(rows);
    Shapes.assertRecovers(LocalKMeans.fit(learned, KMeansOptions.of(2)).predict(learned), 100, 2);
  }

  @Test
  void bothKindsOfPairAreNeeded() {
    assertThatThrownBy(
            () ->
                LocalLearnedMetric.fit(
                    Shapes.line(1, 2), pairs(2, 1), new int[0][], MetricForm.FULL))
        .hasMessageContaining("0 dissimilar");
  }
}
