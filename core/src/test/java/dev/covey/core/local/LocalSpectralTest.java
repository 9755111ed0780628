package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.SpectralOptions;
import dev.covey.core.internal.math.SymmetricEigen;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocalSpectralTest {
  private static double[][] with(double[][] rows, double[]... more) {
    return Stream.concat(Arrays.stream(rows), Arrays.stream(more)).toArray(double[][]::new);
  }

  @Property(tries = 12, seed = "1")
  void eigenvaluesAreThoseOfTheDenseMatrixOfCopies(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] rows = Shapes.blobs(random, 6 + random.nextInt(50), 2, 3, 3);
    double[] weights = random.ints(rows.length, 1, 3).asDoubleStream().toArray();
    double sigma = 1 + random.nextDouble();
    double[][] matrix = Shapes.table(Shapes.copies(rows, weights));
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] =
          Arrays.stream(matrix[i]).map(d -> Math.exp(-d * d / (2 * sigma * sigma))).toArray();
      matrix[i][i] = 0;
    }
    double[] degrees = Arrays.stream(matrix).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] /= Math.sqrt(degrees[i] * degrees[j]);
      }
    }
    double[] found =
        LocalSpectral.fit(rows, weights, SpectralOptions.of(3).withSigma(sigma)).eigenvalues();
    assertThat(Arrays.copyOf(found, 3))
        .containsExactly(Arrays.copyOf(SymmetricEigen.of(matrix).values(), 3), within(1e-6));
  }

  @Test
  void theWidthFollowsTheUnitOfTheData() {
    double[][] rows = Shapes.rings(new Random(2), 450, 3);
    double[][] scaled =
        Arrays.stream(rows)
            .map(row -> new double[] {row[0] * 1024, row[1] * 1024})
            .toArray(double[][]::new);
    LocalSpectral fit = LocalSpectral.fit(rows, SpectralOptions.of(3));
    Shapes.assertRecovers(fit.predict(rows), 450, 3);
    assertThat(LocalSpectral.fit(scaled, SpectralOptions.of(3)).sigma())
        .isEqualTo(1024 * fit.sigma());
  }

  @Test
  void remoteRowsTakeNoCluster() {
    double[][] rows =
        with(
            Shapes.rings(new Random(3), 400, 2),
            new double[][] {{1e6, 0}, {0, 5.5}, {0, 5.6}, {-40, 0}, {-40, 0}});
    int[] labels = LocalSpectral.fit(rows, SpectralOptions.of(2)).predict(rows);
    Shapes.assertRecovers(labels, 400, 2);
    assertThat(Arrays.copyOfRange(labels, 400, 405)).containsOnly(labels[1]);
  }

  @Test
  void overlappingBlobsAreNotTradedForAPieceOfATail() {
    double[][] rows = Shapes.blobs(new Random(6), 400, 2, 2, 3);
    int[] labels = LocalSpectral.fit(rows, SpectralOptions.of(2)).predict(rows);
    long agreeing = IntStream.range(0, 400).filter(row -> labels[row] == row % 2).count();
    assertThat(Math.max(agreeing, 400 - agreeing)).isGreaterThan(350);
  }

  @Test
  void inManyDimensionsTheWidthStaysAboveTheNoise() {
    double[][] rows = Shapes.blobs(new Random(8), 900, 50, 3, 0);
    IntStream.range(0, rows.length).forEach(row -> rows[row][row % 3] += 3);
    LocalSpectral fit = LocalSpectral.fit(rows, SpectralOptions.of(3));
    int[] labels = fit.predict(rows);
    assertThat(fit.sigma()).isGreaterThan(2.5);
    assertThat(
            IntStream.range(3, rows.length).filter(row -> labels[row] == labels[row - 3]).count())
        .isGreaterThan(800);
  }

  @Test
  void aLooseGroupOfOutliersTakesNoCluster() {
    double[][] outliers =
        IntStream.range(0, 8).mapToObj(i -> new double[] {50 + 3 * i, 0}).toArray(double[][]::new);
    double[][] rows = with(Shapes.rings(new Random(7), 300, 2), outliers);
    Shapes.assertRecovers(LocalSpectral.fit(rows, SpectralOptions.of(2)).predict(rows), 300, 2);
  }

  @Test
  void aSampleLabelsTheRestInAnyRowOrder() {
    Random random = new Random(4);
    double[][] rows = Shapes.rings(random, 4000, 2);
    SpectralOptions options = SpectralOptions.of(2).withSample(1300);
    int[] labels = LocalSpectral.fit(rows, options).predict(rows);
    Shapes.assertRecovers(labels, 4000, 2);
    assertThat(LocalSpectral.fit(Shapes.shuffled(rows, random), options).predict(rows))
        .isEqualTo(labels);
  }

  @Test
  void anyWidthGivesLabels() {
    double[][] rows = Shapes.blobs(new Random(5), 60, 2, 3, 100);
    for (double sigma : new double[] {1e-300, 1e-3, 0.1, 2, 1e4, 1e300}) {
      assertThat(LocalSpectral.fit(rows, SpectralOptions.of(2).withSigma(sigma)).predict(rows))
          .containsOnly(0, 1);
    }
  }

  @Test
  void tinyInputsGetAsManyClustersAsTheyCanHold() {
    double[][] rows = Shapes.line(0, 10, 1, 11, 11);
    for (int k = 1; k <= 5; k++) {
      assertThat(LocalSpectral.fit(rows, SpectralOptions.of(k)).k()).isEqualTo(Math.min(k, 4));
    }
    Shapes.assertRecovers(LocalSpectral.fit(rows, SpectralOptions.of(2)).predict(rows), 4, 2);
    assertThat(LocalSpectral.fit(Shapes.line(3), SpectralOptions.of(1)).k()).isEqualTo(1);
  }
}
