package dev.covey.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterCountTest {
  @Test
  void readsNumbersRangesAndLists() {
    assertThat(ClusterCount.parse("5").candidates()).containsExactly(5);
    assertThat(ClusterCount.parse("2..4").candidates()).containsExactly(2, 3, 4);
    assertThat(ClusterCount.parse("16, 4,2 .. 4").candidates()).containsExactly(2, 3, 4, 16);
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "2..12", "4,8,16"})
  void printsWhatItReads(String text) {
    assertThat(ClusterCount.parse(text)).hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "-3", "2.5", "2-5", "9..2", "2,", "1..999999999", "99999999999"})
  void refusesAnythingElseByTheFlagsName(String text) {
    assertThatThrownBy(() -> ClusterCount.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--k");
  }

  @Test
  void anElbowNeedsThreeCandidates() {
    assertThat(ClusterCount.range(2, 4).chosenBy(Criterion.ELBOW).criterion())
        .contains(Criterion.ELBOW);
    assertThatThrownBy(() -> ClusterCount.of(2, 3).chosenBy(Criterion.ELBOW))
        .hasMessageContaining("three");
  }
}
