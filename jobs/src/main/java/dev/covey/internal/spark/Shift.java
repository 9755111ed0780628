package dev.covey.internal.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.jspecify.annotations.Nullable;

/**
 * One job of a local Spark whose tasks stay for several passes. A job for each pass would cost 12
 * to 25 ms, and leave a core idle wherever the partitions are uneven.
 *
 * <p>The tasks run in this JVM, so passes and their results go by reference.
 */
final class Shift {
  /** How long the tasks wait for another pass, and so the most that they delay another job. */
  private static final long PATIENCE_MILLIS = 25;

  /** After this it takes no new pass, so that other users of the Spark get their turn. */
  private static final long LENGTH_NANOS = 1_000_000_000;

  private static final Map<UUID, Shift> OPEN = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final long started = System.nanoTime();
  private @Nullable JavaFutureAction<Void> job;
  private @Nullable Round<?> round;
  private boolean closed;

  /** Hands a pass to the tasks, which the first call starts. False if the shift has ended. */
  synchronized boolean begin(Round<?> next, JavaSparkContext context) {
    if (closed || System.nanoTime() - started > LENGTH_NANOS) {
      close();
      return false;
    }
    round = next;
    notifyAll();
    if (job == null) {
      int tasks =
          Math.min(context.defaultParallelism(), Runtime.getRuntime().availableProcessors());
      OPEN.put(id, this);
      job =
          context
              .parallelize(new ArrayList<>(Collections.nCopies(tasks, id.toString())), tasks)
              .setName("Covey: passes")
              .foreachAsync(new Worker());
    }
    return true;
  }

  /** The result of the pass that was begun; empty if it failed. A cancelled job throws. */
  <S> Optional<S> finish(Round<S> begun) {
    JavaFutureAction<Void> running = Objects.requireNonNull(job);
    try {
      boolean over = false;
      while (!over && !running.isDone()) {
        over = begun.await();
      }
      Optional<S> result = begun.result();
      rest();
      if (result.isEmpty()) {
        close();
        running.get();
      }
      return result;
    } catch (InterruptedException interrupted) {
      close();
      running.cancel(true);
      return ExceptionUtils.rethrow(interrupted);
    } catch (ExecutionException failure) {
      return ExceptionUtils.rethrow(Objects.requireNonNullElse(failure.getCause(), failure));
    }
  }

  private synchronized void rest() {
    round = null;
    notifyAll();
  }

  private synchronized void close() {
    closed = true;
    OPEN.remove(id);
    notifyAll();
  }

  /** The pass after the one that a task has done, or null at the end of the shift. */
  private synchronized @Nullable Round<?> after(@Nullable Round<?> done)
      throws InterruptedException {
    while (!closed && (round == null || round == done)) {
      boolean idle = round == null;
      wait(PATIENCE_MILLIS);
      if (idle && round == null) {
        close();
      }
    }
    return closed ? null : round;
  }

  private record Worker() implements VoidFunction<String> {
    @Override
    public void call(String id) throws InterruptedException {
      Shift shift = OPEN.get(UUID.fromString(id));
      for (Round<?> round = null; shift != null && (round = shift.after(round)) != null; ) {
        round.work(TaskContext.get());
        TaskContext.get().killTaskIfInterrupted();
      }
    }
  }
}
