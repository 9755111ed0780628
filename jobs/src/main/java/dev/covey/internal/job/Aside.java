package dev.covey.internal.job;

import dev.covey.core.internal.budget.Budget;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Work on a thread of its own. Closing it ends the thread, so it never outlives what it reads. */
public final class Aside<T> implements AutoCloseable {
  private final FutureTask<T> task;
  private final Thread thread;

  private Aside(String name, FutureTask<T> task) {
    this.task = task;
    thread = new Thread(task, name);
  }

  public static <T> Aside<T> start(String name, Budget budget, Supplier<T> work) {
    Aside<T> aside = new Aside<>(name, new FutureTask<>(() -> budget.spend(work)));
    aside.thread.start();
    return aside;
  }

  /** Waits for the work, and throws what it threw. */
  public T result() {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      return ExceptionUtils.rethrow(interrupted);
    } catch (ExecutionException failure) {
      return ExceptionUtils.rethrow(Objects.requireNonNullElse(failure.getCause(), failure));
    }
  }

  @Override
  public void close() {
    task.cancel(true);
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
