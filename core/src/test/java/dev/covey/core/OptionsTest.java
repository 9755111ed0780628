package dev.covey.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.internal.option.OptionTable;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void aChangeLeavesTheOriginalAndTheOtherValuesAlone() {
    GmmOptions first = GmmOptions.of(3).withSeed(7);
    GmmOptions second = first.withCovariance(Covariance.DIAG);
    assertThat(first.covariance()).isEqualTo(Covariance.FULL);
    assertThat(second.covariance()).isEqualTo(Covariance.DIAG);
    assertThat(second.seed()).isEqualTo(7);
    assertThat(second).hasToString("GmmOptions{covariance=diag, k=3, seed=7}");
  }

  @Test
  void optionsAreEqualWhenTheirValuesAre() {
    KMeansOptions usual = KMeansOptions.of(2);
    assertThat(usual.withSeed(5).withSeed(1)).isEqualTo(usual).hasSameHashCodeAs(usual);
    assertThat(usual)
        .isNotEqualTo(usual.withSeed(5))
        .isNotEqualTo(FuzzyOptions.of(2).withTolerance(1e-4));
    assertThat(FeatureOptions.defaults().withId("id").withId(null))
        .isEqualTo(FeatureOptions.defaults());
  }

  @Test
  void aStartIsCopied() {
    double[][] centers = {{1}, {2}};
    KMeansOptions options = KMeansOptions.of(2).withStart(centers);
    centers[0][0] = 9;
    options.start()[1][0] = 9;
    assertThat(options.start()).isDeepEqualTo(new double[][] {{1}, {2}});
  }

  @Test
  void aContradictionIsRefusedWhicheverSideComesFirst() {
    HierarchicalOptions tree = HierarchicalOptions.defaults();
    assertThatThrownBy(() -> tree.withK(2).withHeight(1)).hasMessageContaining("Give only one");
    assertThatThrownBy(() -> tree.withHeight(1).withK(2)).hasMessageContaining("Give only one");
    assertThatThrownBy(() -> tree.withK(9).withSample(5)).hasMessageContaining("cannot hold 9");
    assertThatThrownBy(() -> tree.withSample(5).withK(9)).hasMessageContaining("cannot hold 9");
  }

  @Test
  void theUsualSampleGrowsToHoldTheClusters() {
    assertThat(KMedoidsOptions.of(3).sample()).isEqualTo(10_000);
    assertThat(KMedoidsOptions.of(30_000).sample()).isEqualTo(30_000);
  }

  @Test
  void textGivesWhatTheSettersGive() {
    assertThat(
            OptionTable.of(GmmOptions.of(1))
                .read(
                    Map.of(
                        "k",
                        "2..4",
                        "choose-by",
                        "GAP",
                        "reg",
                        "1e-3",
                        "init",
                        "k-means++",
                        "max-iter",
                        "7")))
        .isEqualTo(
            GmmOptions.of(ClusterCount.range(2, 4).chosenBy(Criterion.GAP))
                .withRegularization(1e-3)
                .withInit(Init.KMEANS_PLUS_PLUS)
                .withMaxIterations(7));
    assertThat(
            OptionTable.of(DbscanOptions.defaults())
                .read(Map.of("eps", "2, 1", "min-points", "auto")))
        .isEqualTo(DbscanOptions.defaults().withEps(1, 2));
    assertThat(
            OptionTable.of(FeatureOptions.defaults())
                .read(Map.of("features", "a,b", "feature-weights", "a=2", "transpose", "true")))
        .isEqualTo(
            FeatureOptions.of("a", "b").withFeatureWeights(Map.of("a", 2.0)).withTranspose(true));
  }

  @Test
  void aRefusalNamesTheOptionTheValueAndTheRange() {
    OptionTable<KMeansOptions> table = OptionTable.of(KMeansOptions.of(1));
    assertThatThrownBy(() -> table.read(Map.of("k", "2", "restarts", "many")))
        .hasMessage("--restarts cannot be 'many': give a whole number from 1 to 1000.");
    assertThatThrownBy(() -> KMeansOptions.of(2).withTolerance(-1))
        .hasMessage("--tol cannot be -1.0: give a number of 0 or more.");
    assertThatThrownBy(() -> table.read(Map.of("k", "2", "eps", "1")))
        .hasMessageContainingAll("no option 'eps'", "'restarts'");
    assertThatThrownBy(() -> table.read(Map.of())).hasMessageContaining("--k is missing");
  }

  @Test
  void aModelRecordsWhatCodeGaveByAWord() {
    KMedoidsOptions own = KMedoidsOptions.of(2).withDissimilarity((a, b) -> 0);
    assertThat(OptionTable.of(own).stored(own))
        .isEqualTo(Map.of("k", "2", "metric", "own", "restarts", 4, "sample", 10_000, "seed", 1L));
    assertThat(OptionTable.of(DbscanOptions.defaults()).stored(DbscanOptions.defaults()))
        .containsEntry("eps", "auto")
        .containsEntry("minPoints", "auto");
  }
}
