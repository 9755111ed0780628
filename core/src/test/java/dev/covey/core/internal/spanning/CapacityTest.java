package dev.covey.core.internal.spanning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CapacityTest {
  @Test
  void regionsGrowOnlyWhereEveryCoreHasRoom() {
    assertThat(new Capacity(0x1p28, 2).growth()).isEqualTo(1);
    assertThat(new Capacity(0x1p33, 8).growth()).isEqualTo(1);
    assertThat(new Capacity(0x1p33, 4).growth()).isEqualTo(2);
    assertThat(new Capacity(Double.POSITIVE_INFINITY, 1).growth()).isEqualTo(3);
  }
}
