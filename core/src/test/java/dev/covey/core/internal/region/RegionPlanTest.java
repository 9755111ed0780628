package dev.covey.core.internal.region;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RegionPlanTest {
  @Test
  void largerRegionsAreFewerButStillKeepTheCoresBusy() {
    assertThat(RegionPlan.regionsFor(2_000_000, 4, 2)).isEqualTo(6);
    assertThat(RegionPlan.regionsFor(2_000_000, 4, 2, 3)).isEqualTo(2);
    assertThat(RegionPlan.regionsFor(20_000, 4, 4, 3)).isEqualTo(4);
  }
}
