package dev.covey.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.budget.Budget;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class AsideTest {
  private final Budget budget = Budget.of(3, 1000);

  @Test
  void worksWithinTheBudget() {
    try (Aside<Budget> aside = Aside.start("test", budget, Budget::current)) {
      assertThat(aside.result()).isSameAs(budget);
    }
  }

  @Test
  void aFailureComesAsItWasThrown() {
    InvalidInputException failure = new InvalidInputException("no");
    try (Aside<String> aside =
        Aside.start(
            "test",
            budget,
            () -> {
              throw failure;
            })) {
      assertThatThrownBy(aside::result).isSameAs(failure);
    }
  }

  @Test
  void closingEndsUnfinishedWork() {
    CompletableFuture<Thread> running = new CompletableFuture<>();
    Aside<String> aside =
        Aside.start(
            "test",
            budget,
            () -> {
              running.complete(Thread.currentThread());
              while (!Thread.interrupted()) {
                LockSupport.park();
              }
              return "stopped";
            });
    Thread thread = running.join();
    aside.close();
    assertThat(thread.isAlive()).isFalse();
  }
}
