package dev.covey.core.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrewTest {
  @Test
  void everyPartRunsOnceBeforeTheCallReturnsEvenInsideAnother() {
    List<Integer> rounds =
        Budget.of(3, 0)
            .spend(
                () ->
                    Parallel.map(
                        4,
                        caller -> {
                          int[] runs = new int[8];
                          for (int round = 1; round <= 2_000; round++) {
                            Parallel.each(runs.length, part -> runs[part]++);
                            assertThat(runs).containsOnly(round);
                          }
                          return runs[0];
                        }));
    assertThat(rounds).containsExactly(2_000, 2_000, 2_000, 2_000);
  }

  @Test
  void callerGetsTheFailureOfTheFirstPartThatFails() {
    for (int round = 0; round < 200; round++) {
      int failing = round % 8;
      assertThatThrownBy(
              () ->
                  Budget.of(3, 0)
                      .spend(
                          () ->
                              Parallel.map(
                                  8,
                                  part -> {
                                    if (part >= failing) {
                                      throw new ArithmeticException("part " + part);
                                    }
                                    return part;
                                  })))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("part " + failing);
    }
  }

  @Test
  void helpersSpendTheCallersBudgetAndAllOfThemCome() {
    Budget budget = Budget.of(4, 1);
    Phaser together = new Phaser(4);
    List<Budget> spent =
        budget.spend(
            () ->
                Parallel.map(
                    4,
                    part -> {
                      together.arriveAndAwaitAdvance();
                      return Budget.current();
                    }));
    assertThat(spent).hasSize(4).containsOnly(budget);
    assertThat(Parallel.threads()).isOne();
  }
}
