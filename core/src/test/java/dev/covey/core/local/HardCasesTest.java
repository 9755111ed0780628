package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.GmmOptions;
import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.SpectralOptions;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HardCasesTest {
  private static double[][] blobs(int rows, Random random) {
    return IntStream.range(0, rows)
        .mapToObj(
            row -> new double[] {10 * (row % 3) + random.nextGaussian(), random.nextGaussian()})
        .toArray(double[][]::new);
  }

  private static void assertThreeGroups(int[] labels, int rows) {
    assertThat(Arrays.copyOf(labels, 3)).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, rows)).allMatch(row -> labels[row] == labels[row % 3]);
  }

  @Test
  void noSingleMoveImprovesKMeansAfterItsOwnSeeding() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[][] rows =
          Stream.generate(() -> random.doubles(5).toArray()).limit(60).toArray(double[][]::new);
      LocalKMeans model =
          LocalKMeans.fit(
              rows,
              KMeansOptions.of(6)
                  .withInit(seed % 2 == 0 ? Init.KMEANS_PARALLEL : Init.KMEANS_PLUS_PLUS));
      int[] labels = model.predict(rows);
      assertThat(cost(rows, labels)).isCloseTo(model.objective(), within(1e-9));
      for (int move = 0; move < rows.length * 6; move++) {
        int[] moved = labels.clone();
        moved[move / 6] = move % 6;
        assertThat(cost(rows, moved)).isGreaterThan(model.objective() - 1e-9);
      }
    }
  }

  private static double cost(double[][] rows, int[] labels) {
    double cost = 0;
    for (int cell = 0; cell < 6 * rows[0].length; cell++) {
      int cluster = cell % 6;
      int feature = cell / 6;
      double[] values =
          IntStream.range(0, rows.length)
              .filter(row -> labels[row] == cluster)
              .mapToDouble(row -> rows[row][feature])
              .toArray();
      double mean = Arrays.stream(values).average().orElse(0);
      cost += Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    }
    return cost;
  }

  @Test
  void aSentinelDoesNotRuinAMixture() {
    for (int count : new int[] {60, 6000}) {
      double[][] rows = blobs(count + 1, new Random(1));
      rows[count][0] = 999_999;
      assertThreeGroups(LocalGaussianMixture.fit(rows, GmmOptions.of(4)).predict(rows), count);
    }
  }

  @Test
  void aHeavyRowIsNoClusterOfItsOwn() {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      double[][] rows = blobs(36, random);
      double[] weights = random.ints(rows.length, 3, 9).asDoubleStream().toArray();
      assertThreeGroups(
          LocalSpectral.fit(rows, weights, SpectralOptions.of(3)).predict(rows), rows.length);
    }
  }
}
