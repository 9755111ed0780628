package dev.covey.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.Dissimilarity;
import dev.covey.core.HierarchicalOptions;
import dev.covey.core.InvalidInputException;
import dev.covey.core.KMedoidsOptions;
import dev.covey.core.Linkage;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LocalLimitsTest {
  private static final long MEGABYTE = 1 << 20;
  private static final double[][] ROWS = Shapes.blobs(new Random(1), 1200, 2, 3, 8);

  /**
   * Counts the threads that are inside it at once. The first waits until the other fit has begun.
   */
  private static final class Watch implements Dissimilarity {
    private static final long serialVersionUID = 1L;
    private final AtomicInteger inside = new AtomicInteger();
    private final AtomicInteger most = new AtomicInteger();
    private final transient CountDownLatch everyThread;

    Watch(CountDownLatch everyThread) {
      this.everyThread = everyThread;
    }

    @Override
    public double between(double[] a, double[] b) {
      most.accumulateAndGet(inside.incrementAndGet(), Math::max);
      everyThread.countDown();
      try {
        assertThat(everyThread.await(60, TimeUnit.SECONDS)).as("all the threads came").isTrue();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      inside.decrementAndGet();
      return Shapes.euclidean(a, b);
    }
  }

  @Test
  void twoFitsRunSideBySideEachOnItsOwnThreads() throws Exception {
    // No distance is measured until four threads ask at once, which takes both fits.
    CountDownLatch everyThread = new CountDownLatch(4);
    Watch narrow = new Watch(everyThread);
    Watch wide = new Watch(everyThread);
    ExecutorService tasks = Executors.newFixedThreadPool(2);
    try {
      Future<int[]> one =
          tasks.submit(() -> LocalLimits.within(1, 64 * MEGABYTE, () -> medoids(narrow)));
      Future<int[]> three =
          tasks.submit(() -> LocalLimits.within(3, 64 * MEGABYTE, () -> medoids(wide)));
      assertThat(one.get()).isEqualTo(three.get());
    } finally {
      tasks.shutdownNow();
    }
    assertThat(narrow.most).hasValue(1);
    assertThat(wide.most).hasValue(3);
  }

  @Test
  void eachOfTwoFitsIsHeldToItsOwnMemory() {
    HierarchicalOptions options = HierarchicalOptions.of(Linkage.DIANA).withK(3);
    LocalLimits.within(
        2,
        64 * MEGABYTE,
        () -> {
          CompletableFuture<LocalHierarchical> small =
              CompletableFuture.supplyAsync(
                  () ->
                      LocalLimits.within(
                          2, 4 * MEGABYTE, () -> LocalHierarchical.fit(ROWS, options)));
          Shapes.assertRecovers(
              LocalHierarchical.fit(Shapes.blobs(new Random(1), 1200, 2, 3, 30), options)
                  .predict(Shapes.blobs(new Random(2), 30, 2, 3, 30)),
              30,
              3);
          return assertThatThrownBy(small::join)
              .hasCauseInstanceOf(InvalidInputException.class)
              .hasMessageContainingAll("this fit was given 4 MB", "use --sample");
        });
  }

  @Test
  void refusesLimitsThatNothingCanRunIn() {
    assertThatThrownBy(() -> LocalLimits.within(0, MEGABYTE, () -> 1))
        .hasMessageContaining("0 threads");
  }

  private static int[] medoids(Dissimilarity watch) {
    return LocalKMedoids.fit(ROWS, KMedoidsOptions.of(3).withDissimilarity(watch)).medoids();
  }
}
