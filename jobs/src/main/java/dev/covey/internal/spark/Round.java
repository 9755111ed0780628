package dev.covey.internal.spark;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.loop.Pass;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the cached blocks of a local Spark, which the tasks of a {@link Shift} share out.
 */
final class Round<S> {
  private final RDD<Block> blocks;
  private final Partition[] partitions;
  private final Pass<S> pass;
  private final AtomicInteger unopened = new AtomicInteger();
  private final Queue<scala.collection.Iterator<Block>> opened = new ConcurrentLinkedQueue<>();
  private final CountDownLatch openings;
  private final List<S> results = new ArrayList<>();
  private volatile boolean failed;
  private int working;
  private boolean over;

  Round(JavaRDD<Block> blocks, Pass<S> pass) {
    this.blocks = blocks.rdd();
    this.partitions = blocks.rdd().partitions();
    this.pass = pass;
    openings = new CountDownLatch(partitions.length);
  }

  /** Adds blocks until none is left. A task that comes too late does nothing. */
  void work(TaskContext task) {
    if (!enter()) {
      return;
    }
    S statistics = null;
    try {
      statistics = sweep(task);
    } catch (Exception failure) {
      // The ordinary job that follows reports it as Spark always does.
      failed = true;
    } finally {
      leave(statistics);
    }
  }

  private S sweep(TaskContext task) throws InterruptedException {
    S statistics = pass.zero();
    for (int at = unopened.getAndIncrement();
        at < partitions.length && !failed;
        at = unopened.getAndIncrement()) {
      scala.collection.Iterator<Block> partition = open(at, task);
      drain(partition, statistics);
      opened.remove(partition);
    }
    awaitOpenings();
    opened.forEach(partition -> drain(partition, statistics));
    return statistics;
  }

  private scala.collection.Iterator<Block> open(int at, TaskContext task) {
    try {
      scala.collection.Iterator<Block> partition = blocks.iterator(partitions[at], task);
      opened.add(partition);
      return partition;
    } finally {
      openings.countDown();
    }
  }

  /** Without this, a task could look for a partition to help with just before there is one. */
  private void awaitOpenings() throws InterruptedException {
    while (!failed && !openings.await(10, TimeUnit.MILLISECONDS)) {
      TaskContext.get().killTaskIfInterrupted();
    }
  }

  private void drain(scala.collection.Iterator<Block> partition, S statistics) {
    while (!failed) {
      Block block;
      synchronized (partition) {
        if (!partition.hasNext()) {
          return;
        }
        block = partition.next();
      }
      pass.add(statistics, block);
    }
  }

  private synchronized boolean enter() {
    working += over ? 0 : 1;
    return !over;
  }

  private synchronized void leave(@Nullable S statistics) {
    if (statistics == null) {
      failed = true;
    } else {
      results.add(statistics);
    }
    over = --working == 0;
    notifyAll();
  }

  /** Waits a little for the end, and says whether it has come. */
  synchronized boolean await() throws InterruptedException {
    if (!over) {
      wait(100);
    }
    return over;
  }

  /** Empty if the pass failed or has not ended. */
  synchronized Optional<S> result() {
    return failed || !over ? Optional.empty() : results.stream().reduce(pass::merge);
  }
}
