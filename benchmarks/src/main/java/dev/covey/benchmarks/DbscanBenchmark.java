package dev.covey.benchmarks;

import dev.covey.core.DbscanOptions;
import dev.covey.core.FeatureOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.fit.Fit;
import dev.covey.core.internal.fit.Model;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.math.Hashes;
import dev.covey.core.internal.methods.dbscan.DbscanMethod;
import dev.covey.core.internal.shard.Shards;
import dev.covey.internal.assign.LabelledRows;
import dev.covey.internal.io.Tables;
import dev.covey.internal.job.Progress;
import dev.covey.internal.job.Run;
import dev.covey.internal.prepare.Prepared;
import dev.covey.internal.run.Job;
import dev.covey.internal.spark.InternalRows;
import dev.covey.internal.spark.Spark;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** DBSCAN on many rows, and on crowded ones, in small heaps: from cached input to every label. */
public final class DbscanBenchmark {
  private static final int MIN_POINTS = 10;
  private static final int ROWS_PER_BLOB = 10_000;
  private static final int PLANE_ROWS = 2_000_000;
  private static final double PLANE_EPS = 0.5;

  private DbscanBenchmark() {}

  public static void main(String[] args) throws IOException {
    scale();
    skew();
  }

  private static void scale() throws IOException {
    Bench.Figures figures = Bench.fork("4g", Scale.class);
    Bench.header("4 GB heap", "2M rows s", "20M rows s", "ratio");
    Bench.row(
        "Covey",
        figures.get("small"),
        figures.get("large"),
        figures.get("large") / figures.get("small"));
  }

  private static void skew() throws IOException {
    Bench.Figures figures = Bench.fork("512m", Skew.class);
    Bench.header("512 MB heap", "Covey s");
    Bench.row("200,000 rows in the unit square, eps 2, first fit of the JVM", figures.get("wide"));
    Bench.row("2M rows, half of them in a spot narrower than eps", figures.get("spot"));
    Bench.row("5M identical rows", figures.get("identical"));
  }

  /** Blobs of spread 6, as crowded as 200 of them are in a cube of side 1,000. */
  private static Prepared blobs(int rows, int dimension) {
    double[][] centers = new double[rows / ROWS_PER_BLOB][];
    double side = 1000 * Math.pow(centers.length / 200.0, 1.0 / dimension);
    SplittableRandom placing = new SplittableRandom(-1);
    Arrays.setAll(centers, blob -> placing.doubles(dimension, 0, side).toArray());
    return cache(
        rows,
        dimension,
        random ->
            Arrays.stream(centers[random.nextInt(centers.length)])
                .map(x -> x + 6 * random.nextGaussian())
                .toArray());
  }

  /** Draws the rows on the executors, so that they take no room beside the cache. */
  private static Prepared cache(
      int rows, int dimension, Shards.Task<SplittableRandom, double[]> draw) {
    SparkSession spark = Bench.spark();
    StructType schema = new StructType();
    for (int feature = 0; feature < dimension; feature++) {
      schema = schema.add("x" + feature, DataTypes.DoubleType);
    }
    JavaRDD<InternalRow> table =
        InternalRows.of(spark.range(rows).toDF())
            .map(id -> draw.apply(new SplittableRandom(Hashes.mix(id.getLong(0)))))
            .map(row -> new GenericInternalRow(Arrays.stream(row).boxed().toArray()));
    return Prepared.of(
        Tables.of(InternalRows.toDataset(spark, table, schema)),
        FeatureOptions.defaults(),
        DbscanMethod.INSTANCE.needs(DbscanOptions.defaults()));
  }

  /** The third of three runs, so that the compiler is not timed. */
  private static Result warm(Prepared prepared, double eps) {
    run(prepared, eps);
    run(prepared, eps);
    return run(prepared, eps);
  }

  private static Result run(Prepared prepared, double eps) {
    Run run = new Run(Spark.of(Bench.spark()), "dbscan", 1, Progress.SILENT);
    System.gc();
    long start = System.nanoTime();
    Fit fitted =
        new Job<>(DbscanMethod.INSTANCE, DbscanOptions.of(eps, MIN_POINTS)).fit(run, prepared);
    Model model = fitted.model();
    double fit = (System.nanoTime() - start) / 1e9;
    long noise = LabelledRows.of(prepared, fitted).points().aggregate(new NoiseCount())[0];
    Result result = new Result((System.nanoTime() - start) / 1e9, model.k(), noise);
    model.release();
    System.err.println("# " + result + ", of which the fit took " + fit);
    return result;
  }

  private record Result(double seconds, int clusters, long noise) {}

  private record NoiseCount() implements Pass<long[]> {
    @Override
    public long[] zero() {
      return new long[1];
    }

    @Override
    public void add(long[] count, Block block) {
      count[0] +=
          Arrays.stream(Objects.requireNonNull(block.clusters()))
              .filter(cluster -> cluster < 0)
              .count();
    }

    @Override
    public long[] merge(long[] left, long[] right) {
      return new long[] {left[0] + right[0]};
    }
  }

  /** Runs in a JVM of its own. */
  public static final class Scale {
    private Scale() {}

    public static void main(String[] args) {
      try (Prepared prepared = blobs(PLANE_ROWS, 2)) {
        System.out.println("small " + warm(prepared, PLANE_EPS).seconds());
      }
      try (Prepared prepared = blobs(10 * PLANE_ROWS, 2)) {
        System.out.println("large " + run(prepared, PLANE_EPS).seconds());
      }
      Bench.spark().stop();
    }
  }

  /** Runs in a JVM of its own. */
  public static final class Skew {
    private Skew() {}

    public static void main(String[] args) {
      measure("wide", 200_000, 2, random -> random.doubles(2).toArray());
      measure(
          "spot",
          PLANE_ROWS,
          1,
          random -> random.doubles(2, 0, random.nextBoolean() ? 0.5 : 1000).toArray());
      measure("identical", 5_000_000, 1, random -> new double[] {3, 4});
      Bench.spark().stop();
    }

    private static void measure(
        String name, int rows, double eps, Shards.Task<SplittableRandom, double[]> draw) {
      try (Prepared prepared = cache(rows, 2, draw)) {
        System.out.println(name + " " + run(prepared, eps).seconds());
      }
    }
  }
}
