package dev.covey.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.testing.SharedSpark;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedSpark.class)
class ShiftTest {
  private JavaRDD<Block> blocks;
  private Points points;

  @BeforeEach
  void cacheOnePartition(SparkSession spark) {
    List<Block> all =
        IntStream.rangeClosed(1, 30)
            .<Block>mapToObj(value -> new DenseBlock(1, new double[] {value}))
            .collect(Collectors.toList());
    blocks = SharedSpark.context().parallelize(all, 1).cache();
    blocks.count();
    points = SparkPoints.of(Spark.of(spark), blocks, Integer.MAX_VALUE, 1, false);
  }

  @AfterEach
  void release() {
    blocks.unpersist(true);
    SharedSpark.context().clearJobGroup();
  }

  private interface Action extends Serializable {
    void run() throws Exception;
  }

  private record Sum(Action beforeEachBlock) implements Pass<double[]> {
    @Override
    public double[] zero() {
      return new double[1];
    }

    @Override
    public void add(double[] sum, Block block) {
      try {
        beforeEachBlock.run();
      } catch (Exception failure) {
        ExceptionUtils.rethrow(failure);
      }
      sum[0] += block.value(0);
    }

    @Override
    public double[] merge(double[] left, double[] right) {
      return new double[] {left[0] + right[0]};
    }
  }

  @Test
  void passesShareAJobAndCountEveryBlockOnce() throws InterruptedException {
    Set<Integer> stages = ConcurrentHashMap.newKeySet();
    for (int pass = 0; pass < 200; pass++) {
      assertThat(points.aggregate(new Sum(() -> stages.add(TaskContext.get().stageId()))))
          .containsExactly(465);
    }
    assertThat(stages).hasSizeLessThan(100);

    // The tasks leave, so that other jobs can run, and come back for the next pass.
    assertThat(blocks.count()).isEqualTo(30);
    assertThat(points.aggregate(new Sum(() -> {}))).containsExactly(465);
  }

  @Test
  void twoTasksShareOnePartition() {
    CyclicBarrier both = new CyclicBarrier(Math.min(2, Runtime.getRuntime().availableProcessors()));

    assertThat(points.aggregate(new Sum(() -> both.await(30, TimeUnit.SECONDS))))
        .containsExactly(465);
  }

  @Test
  void aFailureIsReportedAsAnyJobsIs() {
    assertThatThrownBy(
            () ->
                points.aggregate(
                    new Sum(
                        () -> {
                          throw new InvalidInputException("wrong");
                        })))
        .isInstanceOf(SparkException.class)
        .hasRootCauseMessage("wrong");
    assertThat(points.aggregate(new Sum(() -> {}))).containsExactly(465);
  }

  @Test
  void cancellingTheJobGroupEndsThePass() {
    SharedSpark.context().setJobGroup("doomed", "a test", true);

    assertThatThrownBy(
            () ->
                points.aggregate(
                    new Sum(
                        () -> {
                          SharedSpark.context().cancelJobGroup("doomed");
                          Thread.sleep(30_000);
                        })))
        .isInstanceOf(SparkException.class)
        .hasMessageContaining("cancel");
  }
}
