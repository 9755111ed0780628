package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.ClusterCount;
import dev.covey.core.ClusterSelection;
import dev.covey.core.Criterion;
import dev.covey.core.DbscanOptions;
import dev.covey.core.HdbscanOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.math.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalHdbscanTest {
  private static final HdbscanOptions USUAL = HdbscanOptions.defaults();

  private static double[][] line(double... places) {
    return new DenseBlock(1, places).toRows();
  }

  /** Rings of radius 1, 2 and so on, whose rows take turns. */
  private static double[][] rings(int count, int rows) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, rows)
        .mapToObj(
            row -> {
              double angle = random.nextDouble(2 * Math.PI);
              double radius = 1 + row % count + 0.04 * random.nextGaussian();
              return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
            })
        .toArray(double[][]::new);
  }

  private static void assertRings(int[] labels, int count, int rows) {
    assertThat(Ranks.byAppearance(Arrays.copyOf(labels, rows)))
        .isEqualTo(IntStream.range(0, rows).map(row -> row % count).toArray());
  }

  /**
   * The groups part at 6. The first loses 4 at distance 2 and ends at 1; 30 leaves the root at 18.
   */
  @Test
  void aCaseWorkedByHand() {
    double[][] rows = line(0, 1, 2, 4, 10, 11, 12, 30);

    LocalHdbscan fit = LocalHdbscan.fit(rows, USUAL.withMinClusterSize(3).withMinPoints(1));

    assertThat(fit.predict(rows)).containsExactly(0, 0, 0, 0, 1, 1, 1, -1);
    assertThat(fit.strengths(rows)).containsExactly(1, 1, 1, 0.5, 1, 1, 1, 0);
    assertThat(fit.outlierScores(rows)).containsExactly(0, 0, 0, 0.5, 0, 0, 0, 1 - 1.0 / 18);
    assertThat(fit.treeWeight()).isEqualTo(30);
    assertThat(fit.predict(line(-4, -6, 29))).containsExactly(0, -1, -1);
    assertThat(fit.strengths(line(-4))).containsExactly(0.25);
  }

  @Test
  void clustersDoNotSplitBelowEps() {
    double[][] rows = line(0, 1, 2, 7, 8, 9, 50, 51, 52, 200);
    HdbscanOptions options =
        USUAL.withMinClusterSize(3).withMinPoints(1).withSelection(ClusterSelection.LEAF);

    assertThat(LocalHdbscan.fit(rows, options.withEps(5)).k()).isEqualTo(3);
    assertThat(LocalHdbscan.fit(rows, options.withEps(6)).predict(rows))
        .containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, -1);
    assertThat(LocalHdbscan.fit(rows, options.withEps(45)).predict(rows))
        .containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 0, -1);
  }

  @Test
  void ringsNeedNoOption() {
    double[][] rows = rings(3, 3000);

    assertRings(LocalHdbscan.fit(rows, USUAL).predict(rows), 3, 3000);
    assertRings(LocalDbscan.fit(rows, DbscanOptions.defaults()).predict(rows), 3, 3000);
  }

  @Test
  void givenKStrayRowsUseUpNoCluster() {
    double[][] rows = Arrays.copyOf(rings(3, 3000), 3012);
    IntStream.range(3000, 3012)
        .forEach(row -> rows[row] = new double[] {1e6 + row % 3, row * 1e-3});

    for (ClusterCount k : List.of(ClusterCount.of(3), ClusterCount.range(1, 9))) {
      LocalHdbscan fit = LocalHdbscan.fit(rows, USUAL.withK(k));

      assertRings(fit.predict(rows), 3, 3000);
      assertThat(fit.k()).isEqualTo(3);
      assertThat(fit.predict(rows)).doesNotContain(-1);
      assertThat(fit.strengths(rows)[3000]).isBetween(Double.MIN_VALUE, 1e-3);
    }
  }

  @Test
  void everyCriterionCanChooseAmongBlobs() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows =
        IntStream.range(0, 240)
            .mapToObj(
                row ->
                    new double[] {
                      row % 2 * 30 + random.nextGaussian(), row % 4 / 2 * 30 + random.nextGaussian()
                    })
            .toArray(double[][]::new);

    for (Criterion criterion : Criterion.values()) {
      assertThat(
              LocalHdbscan.fit(rows, USUAL.withK(ClusterCount.range(3, 7).chosenBy(criterion))).k())
          .as("%s", criterion)
          .isEqualTo(4);
    }
    assertThatThrownBy(() -> KMeansOptions.of(ClusterCount.range(2, 4).chosenBy(Criterion.DBCV)))
        .hasMessageContaining("Only hdbscan");
  }

  @Test
  void uniformNoiseHasNoClusters() {
    double[][] rows = new DenseBlock(2, new SplittableRandom(3).doubles(20_000).toArray()).toRows();

    LocalHdbscan fit = LocalHdbscan.fit(rows, USUAL);

    assertThat(fit.predict(rows)).containsOnly(-1);
    assertThat(fit.warnings()).singleElement().asString().contains("uniform noise", "--k");
  }

  @Test
  void copiesOfOneRowAreOneCluster() {
    double[][] rows = line(new double[50_000]);

    LocalHdbscan fit = LocalHdbscan.fit(rows, USUAL);

    assertThat(fit.predict(line(0, 1))).containsExactly(0, -1);
    assertThat(fit.strengths(line(0))).containsExactly(1);
    assertThat(fit.outlierScores(line(0))).containsExactly(0);
  }

  /** Each link is longer than the last, so the tree is as deep as it has rows. */
  @Test
  void aLongChainIsCutAtItsGap() {
    double[][] rows =
        line(
            IntStream.range(0, 60_000)
                .mapToDouble(row -> row + 1e-6 * row * row + (row < 40_000 ? 0 : 50))
                .toArray());

    for (HdbscanOptions options : List.of(USUAL, USUAL.withK(2))) {
      assertThat(LocalHdbscan.fit(rows, options).predict(line(5, 41_000, 42_000)))
          .containsExactly(0, 0, 1);
    }
  }

  @Test
  void wrongOptionsAreRefused() {
    assertThatThrownBy(() -> LocalHdbscan.fit(line(1, 2), USUAL))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--min-points is 3, but the rows add up to only 2");
    assertThatThrownBy(() -> USUAL.withK(3).withEps(1)).hasMessageContaining("--k and --eps");
    assertThatThrownBy(() -> USUAL.withMinClusterSize(1)).hasMessageContaining("at least 2");
  }

  @Test
  void rowsTooLightToFindTheirNeighboursAreRefused() {
    double[][] rows = line(IntStream.range(0, 20_000).asDoubleStream().toArray());
    double[] weights =
        IntStream.range(0, 20_000).mapToDouble(row -> row < 19_000 ? 1e-9 : 1).toArray();

    assertThatThrownBy(() -> LocalHdbscan.fit(rows, weights, USUAL))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("multiply the weights");
  }

  @Test
  void aMassOfCopiesHidesNoOtherCluster() {
    double[][] rows = rings(2, 2001);
    rows[2000] = new double[] {3, 0};
    double[] weights =
        IntStream.range(0, 2001).mapToDouble(row -> row == 2000 ? 1e18 : 1).toArray();

    for (HdbscanOptions options : List.of(USUAL, USUAL.withMinClusterSize(400))) {
      LocalHdbscan fit = LocalHdbscan.fit(rows, weights, options);

      assertRings(fit.predict(rows), 2, 2000);
      assertThat(fit.predict(rows)[2000]).isZero();
    }
  }

  @Test
  void fewRowsOfNoiseKeepTheirGroupsWithAWarning() {
    LocalHdbscan fit =
        LocalHdbscan.fit(
            new DenseBlock(2, new SplittableRandom(3).doubles(1_600).toArray()).toRows(), USUAL);

    assertThat(fit.k()).isPositive();
    assertThat(fit.warnings()).singleElement().asString().contains("stand out little more");
  }
}
