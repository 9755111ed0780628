package dev.covey.core.internal.methods.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.Covariance;
import dev.covey.core.GmmOptions;
import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.Clouds;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.local.LocalGaussianMixture;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GaussianMixtureTest {
  @Test
  void oneComponentFarFromTheOriginIsTheMeanAndVariance() {
    var model =
        LocalGaussianMixture.fit(
            Clouds.line(1e12 - 1, 1e12, 1e12 + 1), GmmOptions.of(1).withRegularization(0));
    double logLikelihood = -1.5 * (Math.log(2 * Math.PI * 2 / 3) + 1);
    assertThat(model.centers()[0]).containsExactly(1e12);
    assertThat(model.covarianceMatrix(0)[0][0]).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(model.logLikelihood()).isCloseTo(logLikelihood, within(1e-12));
    assertThat(model.bic()).isCloseTo(2 * Math.log(3) - 2 * logLikelihood, within(1e-12));
    assertThat(model.aic()).isCloseTo(4 - 2 * logLikelihood, within(1e-12));
  }

  @Test
  void regularizationIsRelativeToEachFeaturesVariance() {
    double[][] rows = {{-1, -100}, {1, -100}, {-1, 100}, {1, 100}};
    var model = LocalGaussianMixture.fit(rows, GmmOptions.of(1).withRegularization(0.5));
    assertThat(Clouds.flat(model.covarianceMatrix(0)))
        .containsExactly(new double[] {1.5, 0, 0, 15_000}, within(1e-9));
  }

  @Property(tries = 40, seed = "1")
  void aStepIsTheTextbookStep(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int dimension,
      @ForAll Covariance asked) {
    double[][] rows = Clouds.of(seed, 300, dimension, 3, 1);
    double[] weights = Clouds.weights(seed, rows.length);
    var before =
        LocalGaussianMixture.fit(
            rows, weights, GmmOptions.of(3).withCovariance(asked).withMaxIterations(1));
    Mixture mixture = mixtureOf(before);
    double[][] joint =
        Arrays.stream(rows).map(row -> jointDensities(before, row)).toArray(double[][]::new);

    EmStatistics statistics =
        LocalPoints.of(rows, weights)
            .aggregate(
                new Expectation(new Densities(mixture), before.covariance(), dimension, false));
    double[] ones = IntStream.range(0, dimension).mapToDouble(feature -> 1).toArray();
    Mixture after =
        new Maximization(before.covariance(), 0, ones).apply(statistics, mixture.means()).mixture();

    double[] logs =
        Arrays.stream(joint).mapToDouble(row -> Math.log(Arrays.stream(row).sum())).toArray();
    assertThat(before.logDensities(rows)).containsExactly(logs, within(1e-8));
    assertThat(before.logLikelihood())
        .isCloseTo(sum(rows.length, row -> weights[row] * logs[row]), within(1e-6));
    double[][] pulls = new double[3][rows.length];
    double[][][] scatters = new double[3][dimension][dimension];
    for (int c = 0; c < 3; c++) {
      int component = c;
      double[] pull = pulls[c];
      Arrays.setAll(pull, row -> weights[row] * joint[row][component] / Math.exp(logs[row]));
      double total = Arrays.stream(pull).sum();
      double[] mean = new double[dimension];
      Arrays.setAll(
          mean, feature -> sum(rows.length, row -> pull[row] * rows[row][feature]) / total);
      assertThat(after.weights()[c]).isCloseTo(total / Arrays.stream(weights).sum(), within(1e-9));
      assertThat(after.means()[c]).containsExactly(mean, within(1e-8));
      for (int one = 0; one < dimension; one++) {
        int i = one;
        Arrays.setAll(
            scatters[c][i],
            j ->
                sum(
                        rows.length,
                        row -> pull[row] * (rows[row][i] - mean[i]) * (rows[row][j] - mean[j]))
                    / total);
      }
    }
    for (int at = 0; at < 3 * dimension * dimension; at++) {
      int c = at % 3;
      int i = at / 3 % dimension;
      int j = at / 3 / dimension;
      double expected =
          switch (before.covariance()) {
            case TIED -> sum(3, other -> after.weights()[other] * scatters[other][i][j]);
            case DIAG -> i == j ? scatters[c][i][i] : 0;
            case SPHERICAL -> i == j ? sum(dimension, f -> scatters[c][f][f]) / dimension : 0;
            default -> scatters[c][i][j];
          };
      assertThat(after.covariance(c, i, j)).isCloseTo(expected, within(1e-5));
    }
  }

  /** The steps are run bare, since a fit would reject one that lowered the likelihood. */
  @Property(tries = 24, seed = "2")
  void theLogLikelihoodNeverFalls(@ForAll long seed, @ForAll Covariance asked) {
    double[][] rows = Clouds.of(seed, 400, 3, 3, 1.5);
    var start =
        LocalGaussianMixture.fit(
            rows,
            GmmOptions.of(2).withCovariance(asked).withInit(Init.RANDOM).withMaxIterations(1));
    Maximization maximization = new Maximization(start.covariance(), 0, new double[] {1, 1, 1});
    Mixture mixture = mixtureOf(start);
    double last = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < 15; step++) {
      EmStatistics statistics =
          LocalPoints.of(rows)
              .aggregate(new Expectation(new Densities(mixture), start.covariance(), 3, false));
      assertThat(statistics.logLikelihood).isGreaterThan(last - 1e-9);
      last = statistics.logLikelihood;
      mixture = maximization.apply(statistics, mixture.means()).mixture();
    }
    assertThat(last).isGreaterThan(start.logLikelihood() - 1e-9);
  }

  @Test
  void heavyRegularizationDoesNotLowerTheLikelihoodEither() {
    double[][] rows = Clouds.of(3, 300, 2, 3, 2);
    var model =
        LocalGaussianMixture.fit(
            rows, GmmOptions.of(3).withRegularization(0.3).withInit(Init.RANDOM));
    assertThat(model.history()).isSorted().endsWith(model.logLikelihood());
    assertThat(Arrays.stream(model.logDensities(rows)).sum())
        .isCloseTo(model.logLikelihood(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(Covariance.class)
  void constantDuplicatedAndOneHotColumnsWork(Covariance shape) {
    double[][] rows = Clouds.awkward(Clouds.of(5, 200, 3, 2, 20));
    for (double regularization : new double[] {1e-6, 0}) {
      var model =
          LocalGaussianMixture.fit(
              rows, GmmOptions.of(2).withCovariance(shape).withRegularization(regularization));
      int[] clusters = model.predict(rows);
      assertThat(clusters)
          .containsExactly(IntStream.range(0, 200).map(row -> (clusters[0] + row) % 2).toArray());
      assertThat(model.logLikelihood()).isFinite();
      assertThat(model.warnings().toString().contains("repaired"))
          .isEqualTo(regularization == 0 && shape != Covariance.SPHERICAL);
    }
  }

  @Test
  void manyFeaturesDoNotUnderflow() {
    double[][] rows = Clouds.of(1, 120, 900, 2, 5);
    var model = LocalGaussianMixture.fit(rows, GmmOptions.of(2).withCovariance(Covariance.DIAG));
    assertThat(model.weights()).containsExactly(0.5, 0.5);
    assertThat(model.logDensities(rows)[0]).isBetween(-2000.0, -800.0);
  }

  @Test
  void sparseRowsGiveTheMixtureOfDenseOnes() {
    double[][] rows = Clouds.awkward(Clouds.of(7, 300, 2, 2, 3));
    GmmOptions options = GmmOptions.of(2).withInit(Init.RANDOM).withMaxIterations(3);
    Points points = LocalPoints.of(DenseBlock.of(rows).toSparse());
    GmmFitter sparse = new GmmFitter(points, options);
    assertThat(
            sparse
                .fit(Starts.of(points, options, UnaryOperator.identity()), Loop.PLAIN)
                .fit()
                .logLikelihood())
        .isCloseTo(LocalGaussianMixture.fit(rows, options).logLikelihood(), within(1e-7));
  }

  @Test
  void aWeightActsAsCopies() {
    double[][] rows = Clouds.of(4, 150, 2, 3, 3);
    double[] weights = Clouds.weights(4, 150);
    var weighted = LocalGaussianMixture.fit(rows, weights, GmmOptions.of(3));
    var copied = LocalGaussianMixture.fit(Clouds.copies(rows, weights), GmmOptions.of(3));
    assertThat(Clouds.flat(weighted.centers()))
        .containsExactly(Clouds.flat(copied.centers()), within(1e-9));
    assertThat(weighted.bic()).isCloseTo(copied.bic(), within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = {"FULL", "TIED", "DIAG"})
  void aComponentWithoutRowsIsRepairedAndReported(Covariance shape) {
    double[][] rows = Clouds.line(0, 1, 2, 20, 21, 22, 100, 101, 102);
    var model =
        LocalGaussianMixture.fit(
            rows,
            GmmOptions.of(3)
                .withCovariance(shape)
                .withTolerance(0)
                .withStart(Clouds.line(10, 100, 1e6)));
    assertThat(model.predict(rows)).containsExactly(0, 0, 0, 2, 2, 2, 1, 1, 1);
    assertThat(model.warnings()).singleElement().asString().contains("collapsed", "repaired");
  }

  @Test
  void aComponentOnOnePointIsReported() {
    var model = LocalGaussianMixture.fit(Clouds.line(0, 1, 2, 3, 50), GmmOptions.of(2));
    assertThat(model.warnings()).singleElement().asString().contains("Component 1 collapsed");
  }

  @Test
  void identicalRowsGiveOneComponent() {
    var model = LocalGaussianMixture.fit(Clouds.line(7, 7, 7, 7), GmmOptions.of(3));
    assertThat(Clouds.flat(model.centers())).containsExactly(7);
    assertThat(model.logLikelihood()).isFinite();
  }

  @Test
  void bicFindsTheShapeAndTheNumberOfComponents() {
    double[][] rows = Clouds.of(8, 600, 3, 3, 6);
    GmmOptions options =
        GmmOptions.of(ClusterCount.range(1, 4)).withCovariance(Covariance.AUTO).withTolerance(1e-3);
    var round = LocalGaussianMixture.fit(rows, options);
    Arrays.stream(rows).forEach(row -> row[1] += 2 * row[0]);
    var sheared = LocalGaussianMixture.fit(rows, options);
    assertThat(List.of(round.k(), sheared.k())).containsOnly(3);
    assertThat(round.covariance()).isEqualTo(Covariance.SPHERICAL);
    assertThat(sheared.covariance()).isEqualTo(Covariance.TIED);
  }

  @Test
  void aFewTiedRowsDoNotWinASweep() {
    Random random = new Random(2);
    double[][] rows =
        Clouds.line(
            IntStream.range(0, 103)
                .mapToDouble(row -> row < 3 ? 3 : random.nextGaussian())
                .toArray());
    var one = LocalGaussianMixture.fit(rows, GmmOptions.of(1));
    var two = LocalGaussianMixture.fit(rows, GmmOptions.of(2).withStart(Clouds.line(0, 5.9)));
    assertThat(two.warnings()).anyMatch(warning -> warning.contains("Component 1 collapsed"));
    assertThat(two.bic()).isLessThan(one.bic());
    GmmOptions sweep = GmmOptions.of(ClusterCount.range(1, 3)).withRestarts(30);
    assertThat(LocalGaussianMixture.fit(rows, sweep).k()).isEqualTo(1);
  }

  @Test
  void aLargeSpikeAndAFarRowStillWinTheirComponents() {
    Random random = new Random(3);
    double[] values =
        IntStream.range(0, 200).mapToDouble(row -> row < 100 ? 6 : random.nextGaussian()).toArray();
    values[0] = -40;
    var model =
        LocalGaussianMixture.fit(Clouds.line(values), GmmOptions.of(ClusterCount.range(1, 4)));
    assertThat(model.k()).isEqualTo(3);
  }

  @Test
  void restartsEscapeABadStart() {
    double[][] rows = Clouds.of(2, 400, 2, 8, 30);
    GmmOptions options = GmmOptions.of(8).withInit(Init.RANDOM).withMaxIterations(10);
    assertThat(LocalGaussianMixture.fit(rows, options.withRestarts(12)).logLikelihood())
        .isGreaterThan(LocalGaussianMixture.fit(rows, options).logLikelihood() + 1);
  }

  @Test
  void anEarlierMixtureIsCarriedOnInItsOrder() {
    double[][] rows = Clouds.of(6, 300, 2, 3, 8);
    var earlier = LocalGaussianMixture.fit(rows, GmmOptions.of(3));
    int[] clusters = earlier.predict(rows);
    double[] weights = Arrays.stream(clusters).mapToDouble(cluster -> 1 + cluster).toArray();
    var later = LocalGaussianMixture.fit(rows, weights, GmmOptions.of(3), earlier);
    assertThat(later.predict(rows)).isEqualTo(clusters);
    assertThat(later.weights()).isSorted();
  }

  @Test
  void aChangeOfUnitsMovesMeansAndStretchesCovariances() {
    Mixture mixture =
        new Mixture(
            Covariance.FULL,
            new double[] {1},
            new double[][] {{1, 2}},
            new double[][] {{4, 1, 1, 9}});
    Mixture converted = mixture.inOtherUnits(row -> new double[] {10 * row[0] + 5, row[1] / 2});
    assertThat(converted.means()[0]).containsExactly(15, 1);
    assertThat(converted.covariances()[0]).containsExactly(400, 5, 5, 2.25);
  }

  @Test
  void aRestoredRunEndsTheSame() {
    GmmOptions options = GmmOptions.of(3).withCovariance(Covariance.AUTO).withMaxIterations(8);
    Points points = LocalPoints.of(Clouds.of(9, 200, 2, 3, 1));
    GmmFitter fitter = new GmmFitter(points, options);
    Loop[] loops = Clouds.interruptedAndResumed(4);
    GmmFit whole = fitter.fit(Starts.of(points, options, UnaryOperator.identity()), loops[0]).fit();
    Starts other =
        Starts.draw(LocalPoints.of(Clouds.of(1, 9, 2, 3, 1)), new int[] {3}, Init.RANDOM, 1, 1);
    assertThat(fitter.fit(other, loops[1]).fit()).usingRecursiveComparison().isEqualTo(whole);
  }

  @Test
  void aFullCovarianceThatCannotFitIsRefusedWithTheWayOut() {
    double[][] rows = Clouds.of(1, 4, 100_000, 2, 1);
    assertThatThrownBy(() -> LocalGaussianMixture.fit(rows, GmmOptions.of(2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("GB of memory")
        .hasMessageContaining("--covariance diag");
    assertThat(
            LocalGaussianMixture.fit(rows, GmmOptions.of(1).withCovariance(Covariance.AUTO))
                .warnings())
        .anyMatch(warning -> warning.contains("tried only [spherical, diag]"));
  }

  @Test
  void badOptionsAreRefusedByName() {
    assertThatThrownBy(() -> GmmOptions.of(2).withRegularization(-1)).hasMessageContaining("--reg");
    assertThatThrownBy(() -> GmmOptions.of(2).withTolerance(Double.NaN))
        .hasMessageContaining("--tol");
    assertThatThrownBy(() -> GmmOptions.of(2).withStart(Clouds.line(1)))
        .hasMessageContaining("--init");
  }

  private static Mixture mixtureOf(LocalGaussianMixture model) {
    double[][] matrices =
        IntStream.range(0, model.k())
            .mapToObj(c -> Clouds.flat(model.covarianceMatrix(c)))
            .toArray(double[][]::new);
    return new Mixture(Covariance.FULL, model.weights(), model.centers(), matrices);
  }

  private static double[] jointDensities(LocalGaussianMixture model, double[] row) {
    double[] densities = model.weights();
    for (int c = 0; c < densities.length; c++) {
      DMatrixRMaj inverse = new DMatrixRMaj(model.covarianceMatrix(c));
      double determinant = CommonOps_DDRM.det(inverse);
      CommonOps_DDRM.invert(inverse);
      double[] mean = model.centers()[c];
      double distance =
          sum(
              row.length,
              i ->
                  sum(
                      row.length,
                      j -> (row[i] - mean[i]) * inverse.get(i, j) * (row[j] - mean[j])));
      densities[c] *=
          Math.exp(-distance / 2) / Math.sqrt(Math.pow(2 * Math.PI, row.length) * determinant);
    }
    return densities;
  }

  private static double sum(int count, java.util.function.IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }
}
