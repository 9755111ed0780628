package dev.covey.core.internal.methods.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.covey.core.ClusterCount;
import dev.covey.core.FuzzyOptions;
import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.soft.Clouds;
import dev.covey.core.internal.methods.soft.Starts;
import dev.covey.core.local.LocalFuzzyCMeans;
import dev.covey.core.local.LocalKMeans;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzyCMeansTest {
  @Test
  void membershipsFallWithTheSquaredDistance() {
    var model = LocalFuzzyCMeans.fit(Clouds.line(0, 0, 0, 1, 1), FuzzyOptions.of(2));
    assertThat(Clouds.flat(model.centers())).containsExactly(0, 1);
    assertThat(model.memberships(Clouds.line(0.25))[0])
        .containsExactly(new double[] {0.9, 0.1}, within(1e-14));
    assertThat(model.objective()).isZero();
    assertThat(model.partitionCoefficient()).isEqualTo(1);
    assertThat(model.partitionEntropy()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.000000001, 1.001, 2, 7, 1000, 1e300})
  void aRowOnACentreBelongsToItAlone(double fuzziness) {
    var model =
        LocalFuzzyCMeans.fit(Clouds.line(0, 0, 5), FuzzyOptions.of(2).withFuzziness(fuzziness));
    assertThat(Clouds.flat(model.memberships(Clouds.line(0, 5)))).containsExactly(1, 0, 0, 1);
  }

  @Property(tries = 30, seed = "1")
  void aStepIsTheTextbookStep(
      @ForAll long seed, @ForAll @DoubleRange(min = 1.1, max = 6) double fuzziness) {
    double[][] rows = Clouds.of(seed, 300, 5, 3, 2);
    double[] weights = Clouds.weights(seed, rows.length);
    double[][] start = Clouds.of(seed + 1, 3, 5, 3, 1);
    var model =
        LocalFuzzyCMeans.fit(
            rows,
            weights,
            FuzzyOptions.of(3).withFuzziness(fuzziness).withStart(start).withMaxIterations(1));

    double[][] centers = new double[3][5];
    for (int c = 0; c < 3; c++) {
      double total = 0;
      for (int row = 0; row < rows.length; row++) {
        double pull =
            weights[row] * Math.pow(membership(rows[row], start, c, fuzziness), fuzziness);
        total += pull;
        for (int feature = 0; feature < 5; feature++) {
          centers[c][feature] += pull * rows[row][feature];
        }
      }
      for (int feature = 0; feature < 5; feature++) {
        centers[c][feature] /= total;
      }
    }
    double objective = 0;
    double coefficient = 0;
    double entropy = 0;
    double total = Arrays.stream(weights).sum();
    for (int at = 0; at < 3 * rows.length; at++) {
      double share = membership(rows[at / 3], centers, at % 3, fuzziness);
      objective +=
          weights[at / 3]
              * Math.pow(share, fuzziness)
              * FuzzyFit.squaredDistance(rows[at / 3], centers[at % 3]);
      coefficient += weights[at / 3] * share * share / total;
      entropy -= weights[at / 3] * share * Math.log(share) / total;
    }
    assertThat(Clouds.flat(model.centers())).containsExactly(Clouds.flat(centers), within(1e-10));
    assertThat(model.objective()).isCloseTo(objective, withinPercentage(1e-9));
    assertThat(model.partitionCoefficient()).isCloseTo(coefficient, within(1e-10));
    assertThat(model.partitionEntropy()).isCloseTo(entropy, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.001, 1.3, 2, 3.7, 40})
  void theObjectiveNeverRises(double fuzziness) {
    for (int seed = 0; seed < 4; seed++) {
      FuzzyOptions options =
          FuzzyOptions.of(4)
              .withFuzziness(fuzziness)
              .withStart(Clouds.of(seed + 9, 4, 3, 1, 1))
              .withMaxIterations(20);
      double[] history = LocalFuzzyCMeans.fit(Clouds.of(seed, 300, 3, 4, 2), options).history();
      assertThat(history).hasSizeGreaterThan(2);
      for (int step = 1; step < history.length; step++) {
        assertThat(history[step]).isLessThanOrEqualTo(history[step - 1] * (1 + 1e-12));
      }
    }
  }

  @Test
  void nearOneItIsKMeans() {
    double[][] rows = Clouds.of(3, 300, 2, 3, 10);
    var fuzzy = LocalFuzzyCMeans.fit(rows, FuzzyOptions.of(3).withFuzziness(1.001));
    assertThat(fuzzy.objective())
        .isCloseTo(LocalKMeans.fit(rows, KMeansOptions.of(3)).objective(), withinPercentage(1e-3));
  }

  @Test
  void aCentreWhoseMembershipsAllUnderflowStillMoves() {
    FuzzyOptions options = FuzzyOptions.of(2).withFuzziness(1.001).withStart(Clouds.line(3, 1e6));
    var model = LocalFuzzyCMeans.fit(Clouds.line(0, 1, 2, 10, 12), options);
    assertThat(Clouds.flat(model.centers())).containsExactly(new double[] {1, 11}, within(1e-9));
  }

  @Test
  void constantDuplicatedAndOneHotColumnsWork() {
    double[][] rows = Clouds.awkward(Clouds.of(5, 200, 3, 2, 20));
    var model = LocalFuzzyCMeans.fit(rows, FuzzyOptions.of(2));
    int[] clusters = model.predict(rows);
    assertThat(clusters)
        .containsExactly(IntStream.range(0, 200).map(row -> (clusters[0] + row) % 2).toArray());
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void coincidingCentresAreReported() {
    var model = LocalFuzzyCMeans.fit(Clouds.of(1, 300, 40, 1, 0), FuzzyOptions.of(3));
    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("coincide", "only 1 of the 3", "--fuzziness");
    assertThat(model.partitionCoefficient()).isCloseTo(1.0 / 3, within(1e-3));
  }

  @Test
  void theSilhouetteFindsTheNumberOfClusters() {
    assertThat(
            LocalFuzzyCMeans.fit(
                    Clouds.of(2, 200, 6, 4, 8), FuzzyOptions.of(ClusterCount.range(2, 6)))
                .k())
        .isEqualTo(4);
  }

  @Test
  void aRestoredRunEndsTheSame() {
    Points points = LocalPoints.of(Clouds.of(9, 200, 2, 3, 1));
    FuzzyFitter fitter = new FuzzyFitter(points, FuzzyOptions.of(3).withMaxIterations(8));
    Loop[] loops = Clouds.interruptedAndResumed(4);
    FuzzyFit whole =
        fitter
            .fit(Starts.of(points, FuzzyOptions.of(3), UnaryOperator.identity()), loops[0])
            .chosen()
            .model();
    Starts other = Starts.draw(points, new int[] {3}, Init.RANDOM, 1, 1);
    assertThat(fitter.fit(other, loops[1]).chosen().model())
        .usingRecursiveComparison()
        .isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, Double.NaN, Double.POSITIVE_INFINITY})
  void theFuzzinessMustBeAboveOne(double fuzziness) {
    assertThatThrownBy(() -> FuzzyOptions.of(2).withFuzziness(fuzziness))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--fuzziness");
  }

  private static double membership(
      double[] row, double[][] centers, int cluster, double fuzziness) {
    double own = FuzzyFit.squaredDistance(row, centers[cluster]);
    return 1
        / Arrays.stream(centers)
            .mapToDouble(
                center ->
                    Math.pow(own / FuzzyFit.squaredDistance(row, center), 1 / (fuzziness - 1)))
            .sum();
  }
}
