package dev.covey.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void aChangeLeavesTheOriginalAndTheOtherValuesAlone() {
    GmmOptions first = GmmOptions.of(3).withSeed(7);
    GmmOptions second = first.withCovariance(Covariance.DIAG);
    assertThat(first.covariance()).isEqualTo(Covariance.FULL);
    assertThat(second.covariance()).isEqualTo(Covariance.DIAG);
    assertThat(second.seed()).isEqualTo(7);
    assertThat(second).hasToString("GmmOptions{covariance=diag, k=3, seed=7, tolerance=1.0E-6}");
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
}
