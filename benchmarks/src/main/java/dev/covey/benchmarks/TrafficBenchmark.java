package dev.covey.benchmarks;

import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.loop.Iterative;
import dev.covey.core.internal.loop.Loop;
import dev.covey.core.internal.methods.kmeans.KMeansFitter;
import dev.covey.internal.spark.SparkPoints;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/**
 * The bytes that a pass of k-means sends to the driver and between executors, by the number of
 * tasks.
 */
public final class TrafficBenchmark {
  private static final int K = 4096;
  private static final int FEATURES = 100;
  private static final int BLOCKS = 256;
  private static final int ROWS_PER_BLOCK = 800;
  private static final int STEPS = 20;

  private TrafficBenchmark() {}

  public static void main(String[] args) {
    SparkSession spark = Bench.spark();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Block start =
        Block.join(IntStream.range(0, 6).mapToObj(TrafficBenchmark::block).toList())
            .select(IntStream.range(0, K).toArray());
    Bench.header(
        "tasks",
        "first pass: to the driver MB",
        "shuffled MB",
        "pass 20: to the driver MB",
        "shuffled MB");
    for (int tasks : new int[] {2, 16, 64, 256}) {
      JavaRDD<Block> blocks =
          context
              .parallelize(IntStream.range(0, BLOCKS).boxed().toList(), tasks)
              .map(TrafficBenchmark::block)
              .cache();
      Meter meter = new Meter(context);
      context.sc().addSparkListener(meter);
      SparkPoints points = new SparkPoints(blocks, (long) BLOCKS * ROWS_PER_BLOCK, FEATURES, false);
      KMeansOptions options = KMeansOptions.of(K).withTolerance(0).withMaxIterations(STEPS);
      Budget.ofJvm().spend(() -> new KMeansFitter(points, options, new Loop(meter)).fitFrom(start));
      context.sc().removeSparkListener(meter);
      blocks.unpersist();
      double[] first = meter.passes.get(1);
      double[] late = meter.passes.get(STEPS);
      Bench.row(tasks, first[0], first[1], late[0], late[1]);
    }
    spark.stop();
  }

  private static Block block(int number) {
    double[] values =
        new SplittableRandom(number)
            .doubles(ROWS_PER_BLOCK * FEATURES)
            .map(value -> (float) value)
            .toArray();
    return new DenseBlock(FEATURES, values).compact();
  }

  private static final class Meter extends SparkListener implements Loop.Observer {
    /** The megabytes before the first pass, then those of each. */
    final List<double[]> passes = new ArrayList<>();

    private final JavaSparkContext context;
    private final AtomicLong returned = new AtomicLong();
    private final AtomicLong shuffled = new AtomicLong();

    Meter(JavaSparkContext context) {
      this.context = context;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      returned.addAndGet(end.taskMetrics().resultSize());
      shuffled.addAndGet(end.taskMetrics().shuffleWriteMetrics().bytesWritten());
    }

    @Override
    public void starting(List<? extends Iterative<?>> fits) {
      advanced(0, fits);
    }

    @Override
    public void advanced(int round, List<? extends Iterative<?>> fits) {
      try {
        context.sc().listenerBus().waitUntilEmpty();
      } catch (TimeoutException e) {
        throw new IllegalStateException("Spark has not reported its tasks", e);
      }
      passes.add(new double[] {returned.getAndSet(0) / 1e6, shuffled.getAndSet(0) / 1e6});
    }
  }
}
