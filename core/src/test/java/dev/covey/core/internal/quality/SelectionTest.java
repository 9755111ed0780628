package dev.covey.core.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.covey.core.ClusterCount;
import dev.covey.core.Criterion;
import dev.covey.core.Init;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMeansOptions;
import dev.covey.core.Metric;
import dev.covey.core.internal.loop.LocalPoints;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.core.internal.methods.kmeans.KMeansSolution;
import dev.covey.core.internal.methods.soft.Clouds;
import dev.covey.core.internal.metric.Distance;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SelectionTest {
  private static Selection<KMeansSolution> choose(
      double[][] rows, ClusterCount count, Metric metric) {
    return Selection.choose(
        LocalPoints.of(rows),
        Distance.of(metric),
        count,
        Criterion.SILHOUETTE,
        1,
        Loop.PLAIN,
        (points, ks, loop) ->
            KMeansFitter.fit(
                    points,
                    ks,
                    KMeansOptions.of(1).withInit(Init.KMEANS_PLUS_PLUS).withRestarts(2),
                    loop)
                .stream()
                .map(fit -> Candidate.of(fit, fit.labeler(), fit.objective()))
                .toList());
  }

  /** Tight clusters on a square grid. */
  private static double[][] grid(int side) {
    double[][] rows = Clouds.of(1, 20 * side * side, 2, 1, 0);
    for (int row = 0; row < rows.length; row++) {
      rows[row][0] += 15 * (row % side);
      rows[row][1] += 15 * (row / side % side);
    }
    return rows;
  }

  @ParameterizedTest
  @EnumSource(names = "DBCV", mode = EnumSource.Mode.EXCLUDE)
  void everyCriterionFindsNineClustersOnAGrid(Criterion criterion) {
    Selection<KMeansSolution> selection =
        choose(grid(3), ClusterCount.range(1, 12).chosenBy(criterion), Metric.EUCLIDEAN);
    assertThat(selection.k()).isEqualTo(9);
    assertThat(selection.chosen().model().k()).isEqualTo(9);
    assertThat(selection.table()).hasSize(12);
    assertThat(selection.table().get(9)).containsKeys("objective", criterion.toString());
    assertThat(selection.warnings()).isEmpty();
  }

  @Test
  void theGapFindsNoClustersInOneSlantedCloud() {
    double[][] rows = Clouds.of(1, 200, 2, 1, 0);
    Arrays.stream(rows).forEach(row -> row[1] += 5 * row[0]);
    assertThat(choose(rows, ClusterCount.range(1, 4).chosenBy(Criterion.GAP), Metric.EUCLIDEAN).k())
        .isEqualTo(1);
  }

  @Test
  void theLargestCandidateComesWithAWarning() {
    assertThat(choose(grid(2), ClusterCount.range(2, 4), Metric.EUCLIDEAN).warnings())
        .singleElement()
        .asString()
        .contains("widen --k");
  }

  @ParameterizedTest
  @EnumSource(names = "DBCV", mode = EnumSource.Mode.EXCLUDE)
  void fewDistinctRowsGiveThatManyClusters(Criterion criterion) {
    ClusterCount count = ClusterCount.range(1, 5).chosenBy(criterion);
    assertThat(choose(Clouds.line(1, 1, 1, 1, 1, 1), count, Metric.EUCLIDEAN).k()).isEqualTo(1);
    assertThat(choose(Clouds.line(0, 0, 5, 5, 9, 9), count, Metric.EUCLIDEAN).k()).isEqualTo(3);
  }

  @Test
  void anElbowIsMeasuredOnLogarithmsAndUnevenSteps() {
    assertThat(Selection.bends(new int[] {1, 2, 5}, new double[] {Math.exp(4), Math.exp(1), 1}))
        .containsExactly(new double[] {0, 2, 0}, within(1e-12));
  }

  @Test
  void theGapIsRefusedWhereRowsAreNotCoordinates() {
    assertThatThrownBy(
            () -> choose(grid(2), ClusterCount.range(1, 3).chosenBy(Criterion.GAP), Metric.GOWER))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--choose-by silhouette");
  }
}
