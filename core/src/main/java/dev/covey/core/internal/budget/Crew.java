package dev.covey.core.internal.budget;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The helpers of one budget. Some work lasts a fraction of a millisecond and comes thousands of
 * times in a row. Waking a thread takes as long, so a helper waits a moment for more before it
 * leaves. A caller does whatever no helper has taken, so a part may share out work of its own.
 */
final class Crew {
  private static final long LINGER_NANOS = 300_000;
  private static final int SPINS_PER_YIELD = 1_000;
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "covey-helper");
            thread.setDaemon(true);
            return thread;
          });

  private final int mostHelpers;
  private final Consumer<Runnable> withinBudget;
  private final AtomicInteger helpers = new AtomicInteger();

  /** The work that has parts left to take, newest first. */
  private final Deque<Work> open = new ConcurrentLinkedDeque<>();

  Crew(int mostHelpers, Consumer<Runnable> withinBudget) {
    this.mostHelpers = mostHelpers;
    this.withinBudget = withinBudget;
  }

  /** Returns once every part has ended, or throws what the first of them to fail threw. */
  void run(int parts, IntConsumer part) {
    Work work = new Work(parts, part);
    open.addFirst(work);
    for (int wanted = parts - 1; wanted > 0 && enlist(); wanted--) {
      THREADS.execute(() -> withinBudget.accept(this::help));
    }
    takeParts(work);
    long idleSince = System.nanoTime();
    for (int spins = 1; work.done.get() < parts; spins++) {
      // Older work could keep this thread long after its own has ended.
      Work newest = open.peekFirst();
      if (newest != null && newest.opened - work.opened > 0) {
        takeParts(newest);
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince > LINGER_NANOS) {
        LockSupport.parkNanos(LINGER_NANOS);
      } else {
        pause(spins);
      }
    }
    work.throwAnyFailure();
  }

  private boolean enlist() {
    return helpers.getAndUpdate(count -> Math.min(count + 1, mostHelpers)) < mostHelpers;
  }

  private void help() {
    do {
      long idleSince = System.nanoTime();
      for (int spins = 1; System.nanoTime() - idleSince < LINGER_NANOS; spins++) {
        Work newest = open.peekFirst();
        if (newest != null) {
          takeParts(newest);
          idleSince = System.nanoTime();
        }
        pause(spins);
      }
      helpers.decrementAndGet();
      // Work that came just now found the crew full.
    } while (!open.isEmpty() && enlist());
  }

  private void takeParts(Work work) {
    for (int part = work.taken.getAndIncrement();
        part < work.parts;
        part = work.taken.getAndIncrement()) {
      work.run(part);
    }
    open.remove(work);
  }

  private static void pause(int spins) {
    if (spins % SPINS_PER_YIELD == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private static final class Work {
    private final long opened = System.nanoTime();
    private final int parts;
    private final IntConsumer body;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private volatile int firstFailed = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Work(int parts, IntConsumer body) {
      this.parts = parts;
      this.body = body;
    }

    void run(int part) {
      try {
        if (part < firstFailed) {
          body.accept(part);
        }
      } catch (Throwable thrown) {
        fail(part, thrown);
      }
      done.incrementAndGet();
    }

    private synchronized void fail(int part, Throwable thrown) {
      if (part < firstFailed) {
        firstFailed = part;
        failure = thrown;
      }
    }

    synchronized void throwAnyFailure() {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw failure instanceof RuntimeException exception
            ? exception
            : new IllegalStateException(failure);
      }
    }
  }
}
