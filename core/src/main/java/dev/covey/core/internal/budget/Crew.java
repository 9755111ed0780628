package dev.covey.core.internal.budget;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares out work that lasts a fraction of a millisecond, and comes thousands of times in a row.
 * Waking a thread takes as long as such work, so helpers wait a moment for the next piece before
 * they go back to the common pool. A caller does whatever no helper has taken.
 */
final class Crew {
  private static final long LINGER_NANOS = 300_000;
  private static final int SPINS_PER_YIELD = 1_000;
  private static final AtomicInteger HELPERS = new AtomicInteger();
  private static final AtomicReference<@Nullable Crew> LATEST = new AtomicReference<>();

  private final int parts;
  private final IntConsumer work;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private volatile @Nullable Throwable failure;

  private Crew(int parts, IntConsumer work) {
    this.parts = parts;
    this.work = work;
  }

  /** Returns once every part has ended, or throws what one of them threw. */
  static void run(int parts, int threads, IntConsumer work) {
    Crew crew = new Crew(parts, work);
    LATEST.set(crew);
    for (int missing = threads - 1 - HELPERS.get(); missing > 0; missing--) {
      HELPERS.incrementAndGet();
      ForkJoinPool.commonPool().execute(Crew::help);
    }
    crew.takeParts();
    LATEST.compareAndSet(crew, null);
    for (int spins = 1; crew.done.get() < parts; spins++) {
      pause(spins);
    }
    Throwable thrown = crew.failure;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }

  private static void help() {
    long idleSince = System.nanoTime();
    for (int spins = 1; System.nanoTime() - idleSince < LINGER_NANOS; spins++) {
      Crew crew = LATEST.get();
      if (crew != null && crew.taken.get() < crew.parts) {
        crew.takeParts();
        idleSince = System.nanoTime();
      }
      pause(spins);
    }
    HELPERS.decrementAndGet();
  }

  private static void pause(int spins) {
    if (spins % SPINS_PER_YIELD == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private void takeParts() {
    for (int part = taken.getAndIncrement(); part < parts; part = taken.getAndIncrement()) {
      try {
        work.accept(part);
      } catch (Throwable thrown) {
        failure = thrown;
      }
      done.incrementAndGet();
    }
  }
}
