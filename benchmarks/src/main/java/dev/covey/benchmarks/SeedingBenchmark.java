package dev.covey.benchmarks;

import dev.covey.core.FeatureOptions;
import dev.covey.core.Init;
import dev.covey.core.KMeansOptions;
import dev.covey.core.internal.block.Block;
import dev.covey.core.internal.budget.Budget;
import dev.covey.core.internal.centers.NearestCenter;
import dev.covey.core.internal.loop.Pass;
import dev.covey.core.internal.loop.Points;
import dev.covey.core.internal.methods.kmeans.ClusterSums;
import dev.covey.core.internal.methods.kmeans.KMeansMethod;
import dev.covey.core.internal.methods.kmeans.Seeding;
import dev.covey.core.internal.methods.kmeans.SumGrids;
import dev.covey.internal.cli.Main;
import dev.covey.internal.io.Tables;
import dev.covey.internal.io.table.Table;
import dev.covey.internal.prepare.Prepared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * What seeding costs in unpruned iterations, what the cache takes, and a huge k in a small heap.
 * Arguments choose among the data sets, and leave out the last part.
 */
public final class SeedingBenchmark {
  private static final int MANY_CENTERS = 50_000;

  private SeedingBenchmark() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = Bench.spark();
    Bench.header("data", "k", "seeding s", "unpruned iteration s", "ratio", "cache / raw doubles");
    for (String name : args.length == 0 ? List.of("blobs", "plane", "fashion") : List.of(args)) {
      double[][] rows = Datasets.named(name);
      Table table = Tables.of(spark.read().parquet(Datasets.parquet(spark, name, rows)));
      try (Prepared prepared =
          Prepared.of(
              table, FeatureOptions.defaults(), KMeansMethod.INSTANCE.needs(KMeansOptions.of(1)))) {
        double cached =
            Arrays.stream(spark.sparkContext().getRDDStorageInfo())
                .mapToDouble(info -> info.memSize() + info.diskSize())
                .sum();

        double share = cached / (8.0 * rows.length * rows[0].length);
        seed(prepared.points(), 100);
        for (int k : new int[] {name.equals("fashion") ? 100 : 256, 1000}) {
          List<Block> centers = new ArrayList<>();
          double seeding = Bench.seconds(() -> centers.add(seed(prepared.points(), k)));
          SumGrids grids = SumGrids.of(prepared.points());
          double iteration =
              IntStream.range(0, 3)
                  .mapToDouble(
                      repeat ->
                          Bench.seconds(
                              () ->
                                  prepared
                                      .points()
                                      .aggregate(
                                          new Unpruned(grids, NearestCenter.of(centers.get(0))))))
                  .min()
                  .orElseThrow();
          Bench.row(name, k, seeding, iteration, seeding / iteration, share);
        }
      }
    }
    spark.stop();
    if (args.length > 0) {
      return;
    }
    Bench.header("200,000 x 16, 50,000 given centres, 3 iterations, 512 MB heap", "seconds");
    Bench.row("Covey", Bench.fork("512m", ManyCenters.class).get("seconds"));
  }

  private static Block seed(Points points, int k) {
    return Budget.ofJvm()
        .spend(() -> Seeding.of(points, Init.KMEANS_PARALLEL, k, false, 1).centers(k, 0));
  }

  /** Searches every centre for every row, and sums every row. */
  private record Unpruned(SumGrids grids, NearestCenter centers) implements Pass<ClusterSums> {
    @Override
    public ClusterSums zero() {
      return new ClusterSums(grids, centers.centers().rows());
    }

    @Override
    public void add(ClusterSums sums, Block block) {
      int[] nearest = centers.assign(block);
      for (int row = 0; row < nearest.length; row++) {
        sums.add(nearest[row], block, row, 1);
      }
    }

    @Override
    public ClusterSums merge(ClusterSums left, ClusterSums right) {
      left.merge(right);
      return left;
    }
  }

  /** Runs in a JVM of its own. */
  public static final class ManyCenters {
    private ManyCenters() {}

    public static void main(String[] args) throws IOException {
      double[][] rows = Datasets.blobs(4 * MANY_CENTERS, 16, 100, 20, 1);
      String header =
          IntStream.range(0, 16)
              .mapToObj(feature -> "x" + feature)
              .collect(Collectors.joining(","));
      for (int count : new int[] {MANY_CENTERS, rows.length}) {
        Stream<String> lines =
            Arrays.stream(rows)
                .limit(count)
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(",")));
        Files.write(
            Bench.scratch(count + ".csv"),
            (Iterable<String>) Stream.concat(Stream.of(header), lines)::iterator);
      }
      String[] words = {
        "kmeans",
        "--input",
        Bench.scratch(rows.length + ".csv").toString(),
        "--init",
        Bench.scratch(MANY_CENTERS + ".csv").toString(),
        "--max-iter",
        "3",
        "--output",
        Bench.scratch("out").toString()
      };
      long start = System.nanoTime();
      int status = Main.run(words, System.err, System.err);
      System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
      System.exit(status);
    }
  }
}
