package dev.covey.core.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void everyPartRunsOnceBeforeTheCallReturnsEvenWithSeveralCallers() {
    IntStream.range(0, 4)
        .parallel()
        .forEach(
            caller -> {
              int[] runs = new int[8];
              for (int round = 1; round <= 2_000; round++) {
                Crew.run(runs.length, 3, part -> runs[part]++);
                assertThat(runs).containsOnly(round);
              }
            });
  }

  @Test
  void callerGetsTheFailureOfAnyPart() {
    for (int round = 0; round < 200; round++) {
      int failing = round % 8;
      assertThatThrownBy(
              () ->
                  Crew.run(
                      8,
                      2,
                      part -> {
                        if (part == failing) {
                          throw new ArithmeticException("part " + part);
                        }
                      }))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("part " + failing);
    }
  }
}
