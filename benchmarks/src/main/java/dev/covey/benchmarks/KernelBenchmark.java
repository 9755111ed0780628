package dev.covey.benchmarks;

import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.block.DenseBlock;
import dev.covey.core.internal.centers.NearestCenter;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The nearest-centre search on one core under JMH, from doubles to exact labels, as a share of the
 * core's peak of single-precision multiply-adds. Arguments are JVM options, such as -XX:-UseFMA.
 */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int CENTERS = 256;
  private static final int PEAK_STEPS = 100_000;
  private static final int PEAK_CHAINS = 10;

  public static void main(String[] args) throws RunnerException {
    double peak =
        measure("peak").get(0).getPrimaryResult().getScore()
            * 2
            * PEAK_STEPS
            * PEAK_CHAINS
            * FLOATS.length()
            / 1e9;
    Bench.header("features, k 256", "GFLOP/s", "peak GFLOP/s", "share %");
    for (RunResult result : measure("search", args)) {
      int dimension = Integer.parseInt(result.getParams().getParam("dimension"));
      double rate =
          result.getPrimaryResult().getScore()
              * 2
              * Block.rowsPerBlock(dimension)
              * CENTERS
              * dimension
              / 1e9;
      Bench.row(dimension, rate, peak, 100 * rate / peak);
    }
  }

  private static List<RunResult> measure(String method, String... jvmOptions)
      throws RunnerException {
    return List.copyOf(
        new Runner(
                new OptionsBuilder()
                    .include("KernelBenchmark." + method)
                    .jvmArgsAppend(jvmOptions)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run());
  }

  @Benchmark
  public int[] search(Shape shape) {
    return shape.centers.assign(shape.rows);
  }

  /** Enough independent chains in registers to keep every multiply-add unit busy. */
  @Benchmark
  public float[] peak() {
    FloatVector factor = FloatVector.broadcast(FLOATS, 1e-3f);
    FloatVector a = factor.add(1);
    FloatVector b = factor.add(2);
    FloatVector c = factor.add(3);
    FloatVector d = factor.add(4);
    FloatVector e = factor.add(5);
    FloatVector f = factor.add(6);
    FloatVector g = factor.add(7);
    FloatVector h = factor.add(8);
    FloatVector i = factor.add(9);
    FloatVector j = factor.add(10);
    for (int step = 0; step < PEAK_STEPS; step++) {
      a = factor.fma(factor, a);
      b = factor.fma(factor, b);
      c = factor.fma(factor, c);
      d = factor.fma(factor, d);
      e = factor.fma(factor, e);
      f = factor.fma(factor, f);
      g = factor.fma(factor, g);
      h = factor.fma(factor, h);
      i = factor.fma(factor, i);
      j = factor.fma(factor, j);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).toArray();
  }

  /** One block of rows and its centres. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH calls prepare first.
  public static class Shape {
    @Param({"2", "32", "784"})
    public int dimension;

    private Block rows;
    private NearestCenter centers;

    @Setup
    public void prepare() {
      int count = Block.rowsPerBlock(dimension);
      double[][] points = Datasets.blobs(count + CENTERS, dimension, CENTERS, 20, 1);
      rows = DenseBlock.of(Arrays.copyOf(points, count));
      centers = NearestCenter.of(DenseBlock.of(Arrays.copyOfRange(points, count, points.length)));
    }
  }
}
